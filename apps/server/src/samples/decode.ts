import { writeStoredSound, type Recording } from '@tutti/audio';
import { SAMPLE_LIMITS, type ClassSample } from '@tutti/protocol';
import { formatOf, otherFormatOf, withoutTag, type Decoded, type Format } from './formats.ts';
import { findOnsets } from './onsets.ts';

export type DecodedSample = Pick<ClassSample, 'frames' | 'channels' | 'rate' | 'onsets'> & { sound: Uint8Array };

export type Decoding = DecodedSample | { problem: string };

const PIECE_BYTES = 4096;
const RATES = { min: 4000, max: 192_000 };
/** MP3 and Opus pad a sound's end a little. */
const PADDING_SECONDS = 0.1;

class Unusable extends Error {}

const damaged = ({ name }: Format): string =>
  `This ${name} file is damaged, or of a kind that Tutti cannot read. Try saving it again as a plain WAV.`;

async function* pieces(bytes: Uint8Array, format: Format): AsyncGenerator<Decoded> {
  const decoder = format.open();
  await decoder.ready;
  const step = format.compressed ? PIECE_BYTES : bytes.length;
  for (let at = 0; at < bytes.length; at += step) yield await decoder.decode(bytes.subarray(at, at + step));
  if (decoder.flush) yield await decoder.flush();
  decoder.free();
}

/** Keeps the first two channels, which in surround sound are the front ones. */
async function unpack(bytes: Uint8Array, format: Format): Promise<Recording> {
  const sides: Float32Array[][] = [];
  let [frames, rate] = [0, 0];
  for await (const { channelData, sampleRate, errors = [] } of pieces(bytes, format)) {
    if (errors.length > 0) throw new Unusable(damaged(format));
    const length = channelData[0]?.length ?? 0;
    if (length === 0) continue;
    rate ||= sampleRate;
    if (sampleRate !== rate || !(rate >= RATES.min && rate <= RATES.max)) throw new Unusable(damaged(format));
    if ((frames += length) / rate > SAMPLE_LIMITS.seconds + PADDING_SECONDS)
      throw new Unusable(`This sound is too long. A sample can last up to ${SAMPLE_LIMITS.seconds} seconds.`);
    channelData.slice(0, 2).forEach((values, side) => (sides[side] ??= []).push(values));
  }
  if (frames === 0) throw new Unusable(damaged(format));
  const channels = sides.map((parts) => {
    const values = new Float32Array(frames);
    parts.reduce((at, part) => (values.set(part, at), at + part.length), 0);
    return values;
  });
  return { channels, rate };
}

/** Floating-point files can pass full scale, and are turned down to fit. */
function tidied({ channels, rate }: Recording): Recording {
  const finite = channels.map((values) => values.map((value) => (Number.isFinite(value) ? value : 0)));
  const peak = Math.max(...finite.map((values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0)));
  if (peak === 0) throw new Unusable('This file has only silence in it.');
  return { channels: peak > 1 ? finite.map((values) => values.map((value) => value / peak)) : finite, rate };
}

/** Turns an uploaded file into the sound that is stored, or into words for whoever uploaded it. */
export async function decodeSample(file: Uint8Array): Promise<Decoding> {
  if (file.length === 0) return { problem: 'This file is empty.' };
  const bytes = withoutTag(file);
  const format = formatOf(bytes, bytes !== file);
  if (!format) {
    const other = otherFormatOf(bytes);
    const what = other
      ? `This is ${other} file, which Tutti cannot read.`
      : 'This is not a sound file that Tutti can read.';
    return { problem: `${what} Use WAV, AIFF, FLAC, MP3 or Ogg.` };
  }
  try {
    const recording = tidied(await unpack(bytes, format));
    const { channels, rate } = recording;
    const facts = { frames: channels[0]!.length, channels: channels.length, rate: Math.round(rate) };
    return { ...facts, onsets: findOnsets(recording), sound: writeStoredSound({ channels, rate: facts.rate }) };
  } catch (error) {
    return { problem: error instanceof Unusable ? error.message : damaged(format) };
  }
}
