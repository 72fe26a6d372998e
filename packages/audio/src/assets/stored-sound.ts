// A class's sample as it is stored and sent: a 16-bit WAV file with the plain 44-byte header, at its own rate.
import { LoadFailure } from '../base/problem.ts';
import { WAV_HEADER_BYTES, wavHeader } from '../base/wav.ts';
import type { Recording } from './flac.ts';

const FULL_SCALE = 32_768;

export function writeStoredSound({ channels, rate }: Recording): Uint8Array<ArrayBuffer> {
  const [count, frames] = [channels.length, channels[0]!.length];
  const file = new Uint8Array(WAV_HEADER_BYTES + 2 * count * frames);
  file.set(wavHeader(frames, count, rate));
  const view = new DataView(file.buffer, WAV_HEADER_BYTES);
  channels.forEach((values, side) => {
    for (let frame = 0; frame < frames; frame++) {
      const value = Math.max(-FULL_SCALE, Math.min(Math.round(values[frame]! * FULL_SCALE), FULL_SCALE - 1));
      view.setInt16(2 * (frame * count + side), value, true);
    }
  });
  return file;
}

export function readStoredSound(file: Uint8Array): Recording {
  const view = new DataView(file.buffer, file.byteOffset, file.byteLength);
  const bytes = file.length - WAV_HEADER_BYTES;
  if (bytes <= 0 || view.getUint32(40, true) !== bytes) throw new LoadFailure('damaged');
  const count = view.getUint16(22, true);
  const channels = Array.from({ length: count }, (_, side) => {
    const values = new Float32Array(bytes / 2 / count);
    for (let frame = 0; frame < values.length; frame++)
      values[frame] = view.getInt16(WAV_HEADER_BYTES + 2 * (frame * count + side), true) / FULL_SCALE;
    return values;
  });
  return { channels, rate: view.getUint32(24, true) };
}
