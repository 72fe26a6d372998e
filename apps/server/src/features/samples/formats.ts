// Which library reads a file. That is told from its first bytes, since a file's name is often wrong.
import { decoder as aiffDecoder } from '@audio/decode-aiff';
import { decoder as wavDecoder } from '@audio/decode-wav';
import { FLACDecoder } from '@wasm-audio-decoders/flac';
import { OggVorbisDecoder } from '@wasm-audio-decoders/ogg-vorbis';
import { MPEGDecoder } from 'mpg123-decoder';
import { OggOpusDecoder } from 'ogg-opus-decoder';
import { bareWav, chunksAreCut, flacFrames, pagesAreCut, textAt, withoutPadding, withoutTag } from './containers.ts';

export interface Decoded {
  channelData: Float32Array[];
  sampleRate: number;
  errors?: unknown[];
}

export interface Decoder {
  ready?: Promise<void>;
  decode(bytes: Uint8Array): Decoded | Promise<Decoded>;
  flush?(): Decoded | Promise<Decoded>;
  free(): void;
}

export interface SoundFile {
  format: string;
  open(): Decoder;
  /** What to give the decoder. */
  bytes: Uint8Array;
  /** A compressed file is fed in small pieces, so that one which would unpack to gigabytes is stopped early. */
  compressed?: boolean;
  isCut?: boolean;
  /** How many frames it must have, where it says. */
  frames?: number;
}

export function recognise(file: Uint8Array): SoundFile | undefined {
  const bytes = withoutTag(file);
  const head = textAt(bytes, 0, 64);
  if (/^RIFF....WAVE/s.test(head))
    return { format: 'WAV', open: wavDecoder, bytes: bareWav(bytes), isCut: chunksAreCut(bytes) };
  if (/^FORM....AIF[FC]/s.test(head))
    return { format: 'AIFF', open: aiffDecoder, bytes: new Uint8Array(bytes), isCut: chunksAreCut(bytes) };
  const packed = { bytes, compressed: true, isCut: pagesAreCut(bytes), frames: flacFrames(bytes) };
  if (/^fLaC|^OggS.*FLAC/s.test(head)) return { ...packed, format: 'FLAC', open: () => new FLACDecoder() };
  if (/^OggS.*vorbis/s.test(head)) return { ...packed, format: 'Ogg', open: () => new OggVorbisDecoder() };
  if (/^OggS.*OpusHead/s.test(head)) return { ...packed, format: 'Ogg', open: () => new OggOpusDecoder() };
  // Eleven set bits and then layer 2 or 3, or whatever follows an MP3's tag.
  const isMpeg = (bytes[0] === 0xff && [0xe2, 0xe4].includes(bytes[1]! & 0xe6)) || textAt(file, 0, 3) === 'ID3';
  return isMpeg ? { ...packed, format: 'MP3', open: () => new MPEGDecoder(), bytes: withoutPadding(bytes) } : undefined;
}

/** What phones and browsers record, and Tutti cannot read. */
export function otherFormatOf(bytes: Uint8Array): string | undefined {
  const head = textAt(bytes, 0, 8);
  if (head.endsWith('ftyp')) return 'an M4A or MP4';
  return head.startsWith('\x1aE\xdf\xa3') ? 'a WebM' : undefined;
}
