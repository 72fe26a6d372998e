import { FLACDecoder } from '@wasm-audio-decoders/flac';
import { LoadFailure } from '../base/problem.ts';

export interface Recording {
  /** One or two, of equal length. */
  channels: Float32Array[];
  rate: number;
}

/** Decodes without the browser's help, which would resample and differ from one browser to the next. */
export async function decodeFlac(bytes: Uint8Array): Promise<Recording> {
  const decoder = new FLACDecoder();
  await decoder.ready;
  try {
    const { channelData, samplesDecoded, sampleRate, bitDepth, errors } = await decoder.decodeFile(bytes);
    if (errors.length > 0 || !(samplesDecoded > 0)) throw new LoadFailure('damaged');
    // The decoder divides by one less than full scale.
    const fullScale = 2 ** (bitDepth - 1);
    const channels = channelData.slice(0, 2);
    for (const channel of channels) {
      for (let frame = 0; frame < channel.length; frame++) {
        channel[frame] = Math.round(channel[frame]! * (fullScale - 1)) / fullScale;
      }
    }
    return { channels, rate: sampleRate };
  } finally {
    decoder.free();
  }
}
