import { writeStoredSound, type Recording } from '@tutti/audio';
import { SAMPLE_LIMITS, type ClassSample } from '@tutti/protocol';
import { otherFormatOf, recognise, type Decoded, type SoundFile } from './formats.ts';
import { findOnsets } from './onsets.ts';

export type DecodedSample = Pick<ClassSample, 'frames' | 'channels' | 'rate' | 'onsets'> & { sound: Uint8Array };

export type Decoding = DecodedSample | { problem: string };

const PIECE_BYTES = 4096;
const RATES = { min: 4000, max: 192_000 };
/** MP3 and Opus pad a sound's end a little. */
const PADDING_SECONDS = 0.1;

class Unusable extends Error {}

const damaged = ({ format }: SoundFile): string =>
  `This ${format} file is damaged, or of a kind that Tutti cannot read. Try saving it again as a plain WAV.`;

async function* pieces(file: SoundFile): AsyncGenerator<Decoded> {
  const { bytes, compressed } = file;
  const decoder = file.open();
  await decoder.ready;
  const step = compressed ? PIECE_BYTES : bytes.length;
  for (let at = 0; at < bytes.length; at += step) yield await decoder.decode(bytes.subarray(at, at + step));
  if (decoder.flush) yield await decoder.flush();
  decoder.free();
}

/** Keeps the first two channels, which in surround sound are the front ones. */
async function unpack(file: SoundFile): Promise<Recording> {
  const sides: Float32Array[][] = [];
  let [frames, rate] = [0, 0];
  for await (const { channelData, sampleRate, errors = [] } of pieces(file)) {
    if (errors.length > 0) throw new Unusable(damaged(file));
    const length = channelData[0]?.length ?? 0;
    if (length === 0) continue;
    rate ||= sampleRate;
    if (sampleRate !== rate || !(rate >= RATES.min && rate <= RATES.max)) throw new Unusable(damaged(file));
    if ((frames += length) / rate > SAMPLE_LIMITS.seconds + PADDING_SECONDS)
      throw new Unusable(`This sound is too long. A sample can last up to ${SAMPLE_LIMITS.seconds} seconds.`);
    channelData.slice(0, 2).forEach((values, side) => (sides[side] ??= []).push(values));
  }
  if (frames === 0 || frames < (file.frames ?? 0)) throw new Unusable(damaged(file));
  const channels = sides.map((parts) => {
    const values = new Float32Array(frames);
    let at = 0;
    for (const part of parts) {
      values.set(part, at);
      at += part.length;
    }
    return values;
  });
  return { channels, rate };
}

/** Floating-point files can pass full scale, and are turned down to fit. Two sides that are alike become one. */
function tidied({ channels, rate }: Recording): Recording {
  const isMono = channels.every((values) => values.every((value, frame) => value === channels[0]![frame]));
  const finite = channels
    .slice(0, isMono ? 1 : 2)
    .map((values) => values.map((value) => (Number.isFinite(value) ? value : 0)));
  const peak = Math.max(...finite.map((values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0)));
  if (peak === 0) throw new Unusable('This file has only silence in it.');
  return { channels: peak > 1 ? finite.map((values) => values.map((value) => value / peak)) : finite, rate };
}

/** Turns an uploaded file into the sound that is stored, or into words for whoever uploaded it. */
export async function decodeSample(bytes: Uint8Array): Promise<Decoding> {
  if (bytes.length === 0) return { problem: 'This file is empty.' };
  const file = recognise(bytes);
  if (!file) {
    const other = otherFormatOf(bytes);
    const what = other
      ? `This is ${other} file, which Tutti cannot read.`
      : 'This is not a sound file that Tutti can read.';
    return { problem: `${what} Use WAV, AIFF, FLAC, MP3 or Ogg.` };
  }
  if (file.isCut) return { problem: `This ${file.format} file is damaged: its end is missing. Try copying it again.` };
  try {
    const recording = tidied(await unpack(file));
    const { channels, rate } = recording;
    const facts = { frames: channels[0]!.length, channels: channels.length, rate: Math.round(rate) };
    return { ...facts, onsets: findOnsets(recording), sound: writeStoredSound({ channels, rate: facts.rate }) };
  } catch (error) {
    return { problem: error instanceof Unusable ? error.message : damaged(file) };
  }
}
