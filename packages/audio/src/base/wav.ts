// 48 kHz stereo 16-bit WAV, whole or in pieces.
import { SAMPLE_RATE } from '@tutti/time';

const FRAME_BYTES = 4;
export const WAV_HEADER_BYTES = 44;

/** The format counts its bytes in 32 bits, which makes a little over six hours. */
export const LONGEST_WAV_FRAMES = Math.floor((2 ** 32 - 1 - WAV_HEADER_BYTES) / FRAME_BYTES);

interface Sides {
  left: Float32Array;
  right: Float32Array;
}

export function wavHeader(frames: number, channels = 2, rate = SAMPLE_RATE): Uint8Array<ArrayBuffer> {
  const frameBytes = 2 * channels;
  if (frames > LONGEST_WAV_FRAMES) throw new RangeError('A WAV file cannot hold more than six hours of sound.');
  const bytes = new Uint8Array(WAV_HEADER_BYTES);
  const view = new DataView(bytes.buffer);
  const text = new TextEncoder();
  bytes.set(text.encode('RIFF'));
  view.setUint32(4, WAV_HEADER_BYTES - 8 + frames * frameBytes, true);
  bytes.set(text.encode('WAVEfmt '), 8);
  view.setUint32(16, 16, true);
  view.setUint16(20, 1, true); // whole numbers
  view.setUint16(22, channels, true);
  view.setUint32(24, rate, true);
  view.setUint32(28, rate * frameBytes, true);
  view.setUint16(32, frameBytes, true);
  view.setUint16(34, 16, true); // bits
  bytes.set(text.encode('data'), 36);
  view.setUint32(40, frames * frameBytes, true);
  return bytes;
}

/** Rounds without dither, so that the same sound always gives the same file. */
const toInteger = (value: number): number => Math.max(-32768, Math.min(Math.floor(value * 32768 + 0.5), 32767));

/** The bytes that follow the header. */
export function wavData({ left, right }: Sides): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(left.length * FRAME_BYTES));
  for (let frame = 0; frame < left.length; frame++) {
    view.setInt16(frame * FRAME_BYTES, toInteger(left[frame]!), true);
    view.setInt16(frame * FRAME_BYTES + 2, toInteger(right[frame]!), true);
  }
  return new Uint8Array(view.buffer);
}

export function encodeWav(sound: Sides): Uint8Array<ArrayBuffer> {
  const file = new Uint8Array(WAV_HEADER_BYTES + sound.left.length * FRAME_BYTES);
  file.set(wavHeader(sound.left.length));
  file.set(wavData(sound), WAV_HEADER_BYTES);
  return file;
}
