/* eslint-disable lingui/no-unlocalized-strings -- reasons are codes, which the server words */
// WAV and AIFF. Their decoders trust a header and expect its chunks in the usual order, so each is given a copy of
// just the format and the sound, once those have been checked.
import decodeAiff from '@audio/decode-aiff';
import decodeWav from '@audio/decode-wav';
import { BadSoundFile } from './bad-file.ts';
import { bytesOf, joined, textAt, viewOf } from './bytes.ts';
import { speakersInMask, type Block } from './stereo-mix.ts';

/** Recorders that cannot know a length yet write one about this large. */
const UNKNOWN_SIZE = 0x7f00_0000;
/** Some programs count the header in a size, or a last byte of padding that they do not write. */
const SIZE_SLACK = 64;

/** The content of a file's chunks. One that holds the sound may leave its size open, and then runs to the end. */
function chunksOf(bytes: Uint8Array, littleEndian: boolean, soundType: string): Map<string, Uint8Array> {
  const chunks = new Map<string, Uint8Array>();
  for (let at = 12; at + 8 <= bytes.length;) {
    const type = textAt(bytes, at, 4);
    let size = viewOf(bytes).getUint32(at + 4, littleEndian);
    const rest = bytes.length - at - 8;
    if (type === soundType) {
      // RF64 keeps the size in a chunk of its own.
      const sizes = chunks.get('ds64');
      if (sizes && size >= UNKNOWN_SIZE) size = Number(viewOf(sizes).getBigUint64(8, true));
      if (size === 0 || size >= UNKNOWN_SIZE) size = rest;
      if (size > rest + SIZE_SLACK) throw new BadSoundFile('cut');
    }
    if (!chunks.has(type)) chunks.set(type, bytes.subarray(at + 8, at + 8 + size));
    at += 8 + size;
    if (size % 2 === 1 && !/^[A-Za-z][ -~]{3}$/.test(textAt(bytes, at, 4))) at++;
  }
  return chunks;
}

function fileOf(kind: string, form: string, chunks: Record<string, Uint8Array>): Uint8Array {
  const chunk = (type: string, content: Uint8Array[]): Uint8Array[] => {
    const size = new Uint8Array(4);
    const length = content.reduce((total, piece) => total + piece.length, 0);
    viewOf(size).setUint32(0, length, kind === 'RIFF');
    return [bytesOf(type), size, ...content];
  };
  return joined(chunk(kind, [bytesOf(form), ...Object.entries(chunks).flatMap(([type, data]) => chunk(type, [data]))]));
}

/** A copy that can be changed, of even length. */
const evenCopy = (chunk: Uint8Array): Uint8Array => joined([chunk, new Uint8Array(chunk.length % 2)]);

const EXTENSIBLE = 0xfffe;
/** The bits of a value that go with each codec: whole numbers, MS ADPCM, floats, A-law, µ-law and IMA ADPCM. */
const WAV_DEPTHS: Record<number, number[]> = { 1: [8, 16, 24, 32], 2: [4], 3: [32, 64], 6: [8], 7: [8], 0x11: [4] };
/** Dolby and DTS streams pass for plain sound in a WAV, and played as such are noise at full scale. */
// eslint-disable-next-line no-control-regex -- these are the streams' own marks
const DISGUISED_STREAM = /^\0*(r\xf8\x1fN|\xff\x1f\0\xe8|\xfe\x7f\x01\x80|\x7f\xfe\x80\x01)/;

export function readWav(bytes: Uint8Array): Block {
  const chunks = chunksOf(bytes, true, 'data');
  const [given, data] = [chunks.get('fmt '), chunks.get('data')];
  if (!given || given.length < 16 || !data) throw new BadSoundFile('damaged');
  const format = evenCopy(given);
  const view = viewOf(format);
  const isExtensible = view.getUint16(0, true) === EXTENSIBLE;
  const codec = view.getUint16(isExtensible ? 24 : 0, true);
  const [channels, blockBytes, statedBits] = [2, 12, 14].map((at) => view.getUint16(at, true)) as [
    number,
    number,
    number,
  ];
  // Values of 12 or 20 bits fill the top of 16 or 24.
  const isPlain = statedBits > 4 && codec in WAV_DEPTHS;
  const bits = isPlain ? (8 * blockBytes) / channels : statedBits;
  if (channels === 0 || (isPlain && (bits % 8 !== 0 || bits < statedBits || bits > 2 * statedBits - 2)))
    throw new BadSoundFile('damaged');
  if (!WAV_DEPTHS[codec]?.includes(bits) || DISGUISED_STREAM.test(textAt(data, 0, 4096)))
    throw new BadSoundFile('another kind');
  view.setUint16(14, bits, true);
  const speakers = isExtensible ? speakersInMask(view.getUint32(20, true)) : undefined;
  return { ...decodeWav(fileOf('RIFF', 'WAVE', { 'fmt ': format, data })), speakers };
}

/** Other names for codecs that the decoder has. `raw ` is the one whose 8 bits have no sign. */
const AIFF_CODECS: Record<string, string> = {
  none: 'NONE',
  twos: 'NONE',
  in24: 'NONE',
  in32: 'NONE',
  'raw ': 'NONE',
  sowt: 'sowt',
  fl32: 'fl32',
  fl64: 'fl64',
  alaw: 'alaw',
  ulaw: 'ulaw',
  ima4: 'ima4',
};
const AIFF_BITS: Record<string, number> = { in24: 24, in32: 32, fl32: 32, fl64: 64, alaw: 8, ulaw: 8 };

export function readAiff(bytes: Uint8Array): Block {
  const chunks = chunksOf(bytes, false, 'SSND');
  const [given, data] = [chunks.get('COMM'), chunks.get('SSND')];
  if (!given || given.length < 18 || !data || data.length <= 8) throw new BadSoundFile('damaged');
  const name = textAt(bytes, 8, 4) === 'AIFC' ? textAt(given, 18, 4).toLowerCase() : 'none';
  const codec = AIFF_CODECS[name];
  if (!codec) throw new BadSoundFile('another kind');
  const format = joined([given.subarray(0, 18), bytesOf(codec)]);
  const view = viewOf(format);
  const bits = AIFF_BITS[name] ?? 8 * Math.ceil(view.getUint16(6) / 8);
  view.setUint16(6, bits);
  // A file that was written to a pipe does not count its frames. The decoder stops where the sound does.
  if (view.getUint32(2) === 0) view.setUint32(2, data.length);

  const sound = new Uint8Array(data);
  // The decoder reads all 8-bit sound as if it had no sign.
  if (bits === 8 && name !== 'raw ' && (codec === 'NONE' || codec === 'sowt'))
    for (let at = 8; at < sound.length; at++) sound[at]! ^= 0x80;
  return decodeAiff(fileOf('FORM', 'AIFC', { COMM: format, SSND: sound }));
}
