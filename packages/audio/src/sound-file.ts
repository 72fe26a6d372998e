import { SAMPLE_RATE } from '@tutti/time';
import type { Stereo } from './mix/master.ts';
import { wavData, wavHeader } from './base/wav.ts';

/** Constant, so that a browser can seek to the exact place from the file's size. */
const MP3_KILOBITS = 128;

export interface SoundFileEncoder {
  start: Uint8Array<ArrayBuffer>;
  add(sound: Stereo): Uint8Array<ArrayBuffer>;
  finish(): Uint8Array<ArrayBuffer>;
}

/** A page gives the MP3 encoder or its address, since its policy forbids fetching the copy that is built in. */
export async function soundFileEncoder(
  format: 'mp3' | 'wav',
  frames: number,
  mp3Encoder?: string | ArrayBuffer,
): Promise<SoundFileEncoder> {
  const nothing = new Uint8Array();
  if (format === 'wav') return { start: wavHeader(frames), add: wavData, finish: () => nothing };
  const { createEncoder, createMp3Encoder } = await import('wasm-media-encoders');
  const mp3 = await (mp3Encoder ? createEncoder('audio/mpeg', mp3Encoder) : createMp3Encoder());
  mp3.configure({ channels: 2, sampleRate: SAMPLE_RATE, outputSampleRate: SAMPLE_RATE, bitrate: MP3_KILOBITS });
  // What it returns is a view of its own memory.
  return {
    start: nothing,
    add: ({ left, right }) => mp3.encode([left, right]).slice(),
    finish: () => mp3.finalize().slice(),
  };
}
