// Which library reads a file. That is told from its first bytes, since a file's name is often wrong.
import { decoder as aiffDecoder } from '@audio/decode-aiff';
import { decoder as wavDecoder } from '@audio/decode-wav';
import { FLACDecoder } from '@wasm-audio-decoders/flac';
import { OggVorbisDecoder } from '@wasm-audio-decoders/ogg-vorbis';
import { MPEGDecoder } from 'mpg123-decoder';
import { OggOpusDecoder } from 'ogg-opus-decoder';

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

export interface Format {
  name: string;
  open(): Decoder;
  /** A compressed file is fed in small pieces, so that one which would unpack to gigabytes is stopped early. */
  compressed: boolean;
}

const text = (bytes: Uint8Array, from: number, length: number): string =>
  String.fromCharCode(...bytes.subarray(from, from + length));

/** Some programs put a tag, often with a picture, before an MP3 or a FLAC. */
export function withoutTag(bytes: Uint8Array): Uint8Array {
  if (text(bytes, 0, 3) !== 'ID3') return bytes;
  let start = 10 + bytes.subarray(6, 10).reduce((size, byte) => size * 128 + (byte & 127), 0);
  if (bytes[5]! & 0x10) start += 10;
  while (bytes[start] === 0) start++;
  return bytes.subarray(start);
}

/** Behind a tag, what is nothing else is an MP3. */
export function formatOf(bytes: Uint8Array, wasTagged: boolean): Format | undefined {
  const head = text(bytes, 0, 64);
  if (/^RIFF....WAVE/s.test(head)) return { name: 'WAV', open: wavDecoder, compressed: false };
  if (/^FORM....AIF[FC]/s.test(head)) return { name: 'AIFF', open: aiffDecoder, compressed: false };
  const packed = (name: string, open: () => Decoder): Format => ({ name, open, compressed: true });
  if (/^fLaC|^OggS.*FLAC/s.test(head)) return packed('FLAC', () => new FLACDecoder());
  if (/^OggS.*vorbis/s.test(head)) return packed('Ogg', () => new OggVorbisDecoder());
  if (/^OggS.*OpusHead/s.test(head)) return packed('Ogg', () => new OggOpusDecoder());
  // Eleven set bits, then layer 2 or 3.
  const isMpeg = bytes[0] === 0xff && [0xe2, 0xe4].includes(bytes[1]! & 0xe6);
  return isMpeg || wasTagged ? packed('MP3', () => new MPEGDecoder()) : undefined;
}

/** What phones and browsers record, and Tutti cannot read. */
export function otherFormatOf(bytes: Uint8Array): string | undefined {
  const head = text(bytes, 0, 8);
  return head.endsWith('ftyp') ? 'an M4A or MP4' : head.startsWith('\x1aE\xdf\xa3') ? 'a WebM' : undefined;
}
