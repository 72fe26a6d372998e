import { writeStoredSound, type Recording } from '@tutti/audio';
import {
  OTHER_KIND_OF_SOUND,
  SAMPLE_LIMITS,
  SOUND_TOO_LONG,
  type ClassSample,
  type RefusalBody,
} from '@tutti/protocol';
import { BadSoundFile, losslessBlocks, recognise, StereoMix, type Format } from '@tutti/sound-files';
import { msg, sentences } from '@tutti/words';
import { LOSSY_DECODERS, lossyBlocks } from './lossy.ts';
import { findOnsets } from './onsets.ts';

export type DecodedSample = Pick<ClassSample, 'frames' | 'channels' | 'rate' | 'onsets'> & { sound: Uint8Array };

export type Decoding = DecodedSample | { problem: RefusalBody };

/** MP3 and Opus pad a sound's end a little. */
const PADDING_SECONDS = 0.1;
/** Some programs write floats on the scale of 16 bits. Anything beyond that is other data, read as floats. */
const BELIEVABLE_PEAK = 2 ** 16;

async function unpack(bytes: Uint8Array, format: Format): Promise<Recording> {
  const Decoder = LOSSY_DECODERS[format];
  const mix = new StereoMix(SAMPLE_LIMITS.seconds + PADDING_SECONDS);
  for await (const block of Decoder ? lossyBlocks(bytes, new Decoder()) : losslessBlocks(bytes)) mix.add(block);
  return mix.finish();
}

/** Floating-point files can pass full scale, and are turned down to fit. Two sides that are alike become one. */
function tidied({ channels, rate }: Recording): Recording | undefined {
  const isMono = channels.every((values) => values.every((value, frame) => value === channels[0]![frame]));
  const finite = channels
    .slice(0, isMono ? 1 : 2)
    .map((values) => values.map((value) => (Number.isFinite(value) ? value : 0)));
  const peak = Math.max(...finite.map((values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0)));
  if (peak > BELIEVABLE_PEAK) throw new BadSoundFile('damaged');
  if (peak === 0) return undefined;
  return { channels: peak > 1 ? finite.map((values) => values.map((value) => value / peak)) : finite, rate };
}

function refusalFor(error: unknown, format: Format): RefusalBody {
  const reason = error instanceof BadSoundFile ? error.reason : 'damaged';
  if (reason === 'too long') return { code: 'sound-too-long', ...SOUND_TOO_LONG };
  if (reason === 'another kind') return { code: 'other-kind-of-sound', ...OTHER_KIND_OF_SOUND };
  const words =
    reason === 'cut'
      ? msg('This {format} file is damaged: its end is missing. Try copying it again.', { format })
      : msg('This {format} file is damaged. Try saving it again as a plain WAV.', { format });
  return { code: 'damaged-sound', ...words };
}

/** The page turns these into WAV, so only a program that calls the route itself is told this. */
function notRead(bytes: Uint8Array): RefusalBody {
  const head = String.fromCharCode(...bytes.subarray(0, 8));
  const isRecording = head.endsWith('ftyp') || head.startsWith('\x1aE\xdf\xa3');
  const what = isRecording
    ? msg('An M4A, MP4 or WebM file has to be added on the page, under Sounds.')
    : msg('This is not a sound file that Tutti can read.');
  return { code: 'not-a-sound', ...sentences(what, msg('Use WAV, AIFF, FLAC, MP3 or Ogg.')) };
}

/** Turns an uploaded file into the sound that is stored, or into words for whoever uploaded it. */
export async function decodeSample(bytes: Uint8Array): Promise<Decoding> {
  if (bytes.length === 0) return { problem: { code: 'empty-file', ...msg('This file is empty.') } };
  const format = recognise(bytes);
  if (!format) return { problem: notRead(bytes) };
  try {
    const recording = tidied(await unpack(bytes, format));
    if (!recording) return { problem: { code: 'silent-sound', ...msg('This file has only silence in it.') } };
    const { channels, rate } = recording;
    const facts = { frames: channels[0]!.length, channels: channels.length, rate };
    return { ...facts, onsets: findOnsets(recording), sound: writeStoredSound(recording) };
  } catch (error) {
    return { problem: refusalFor(error, format) };
  }
}
