// What the decoders do not see to: a file's wrapping, and whether all of it is there.

export const textAt = (bytes: Uint8Array, from: number, length: number): string =>
  String.fromCharCode(...bytes.subarray(from, from + length));

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Recorders that cannot know a length yet write one about this large. */
const UNKNOWN_SIZE = 0x7f00_0000;
/** Some programs count the header in a size, or a last byte of padding that they do not write. */
const SIZE_SLACK = 64;
/** The MP3 decoder gives up after about a thousand bytes that are no sound. */
const MP3_ZEROS_KEPT = 900;

/** Some programs put a tag, often with a picture, or plain padding before an MP3 or a FLAC. */
export function withoutTag(bytes: Uint8Array): Uint8Array {
  const tagged = textAt(bytes, 0, 3) === 'ID3';
  const size = bytes.subarray(6, 10).reduce((total, byte) => total * 128 + (byte & 127), 0);
  let start = tagged ? size + (bytes[5]! & 0x10 ? 20 : 10) : 0;
  while (bytes[start] === 0) start++;
  return bytes.subarray(start);
}

export const withoutPadding = (mp3: Uint8Array): Uint8Array =>
  mp3.subarray(0, mp3.findLastIndex((byte) => byte !== 0) + MP3_ZEROS_KEPT);

/** A copy with only the format and the sound. The WAV decoder loses its way after a chunk of odd length. */
export function bareWav(bytes: Uint8Array): Uint8Array {
  const kept = [bytes.subarray(0, 12)];
  for (let at = 12; at + 8 <= bytes.length;) {
    const [type, size] = [textAt(bytes, at, 4), viewOf(bytes).getUint32(at + 4, true)];
    if (type === 'fmt ') kept.push(bytes.subarray(at, at + 8 + size));
    if (type === 'data') return new Uint8Array(Buffer.concat([...kept, bytes.subarray(at)]));
    at += 8 + size;
    if (size % 2 === 1 && bytes[at] === 0) at++;
  }
  return kept[0]!;
}

/** Whether a WAV or an AIFF is shorter than its header says. */
export function chunksAreCut(bytes: Uint8Array): boolean {
  const size = viewOf(bytes).getUint32(4, textAt(bytes, 0, 4) === 'RIFF');
  return size < UNKNOWN_SIZE && size > bytes.length + SIZE_SLACK;
}

/** Whether an Ogg ends in the middle of a page. */
export function pagesAreCut(bytes: Uint8Array): boolean {
  let at = 0;
  while (textAt(bytes, at, 4) === 'OggS') {
    const count = bytes[at + 26] ?? 0;
    at += bytes.subarray(at + 27, at + 27 + count).reduce((total, size) => total + size, 27 + count);
  }
  return at > bytes.length;
}

/** The frames that a FLAC says it has, or 0. Its decoder passes over damage in silence. */
export const flacFrames = (bytes: Uint8Array): number =>
  textAt(bytes, 0, 4) === 'fLaC' && bytes.length >= 26 ? viewOf(bytes).getUint32(22) : 0;
