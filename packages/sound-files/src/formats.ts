/* eslint-disable lingui/no-unlocalized-strings -- names of formats */
// A file's format is told from its first bytes, since its name is often wrong.
import { textAt } from './bytes.ts';

export type Format = 'WAV' | 'AIFF' | 'FLAC' | 'Ogg Vorbis' | 'Ogg Opus' | 'MP3';

const SIGNATURES: [RegExp, Format][] = [
  [/^(RIFF|RF64|BW64)....WAVE/s, 'WAV'],
  [/^FORM....AIF[FC]/s, 'AIFF'],
  [/^fLaC|^OggS.*FLAC/s, 'FLAC'],
  [/^OggS.*vorbis/s, 'Ogg Vorbis'],
  [/^OggS.*OpusHead/s, 'Ogg Opus'],
];

/** Some programs put tags, often with a picture, or plain padding before the sound. */
export function withoutTags(file: Uint8Array): Uint8Array {
  let at = 0;
  while (textAt(file, at, 3) === 'ID3' || file[at] === 0) {
    if (file[at] === 0) at++;
    else {
      const size = file.subarray(at + 6, at + 10).reduce((total, byte) => total * 128 + (byte & 127), 0);
      at += size + ((file[at + 5] ?? 0) & 0x10 ? 20 : 10);
    }
  }
  return file.subarray(at);
}

export function recognise(file: Uint8Array): Format | undefined {
  // An MP4 begins with a length, whose zeros are no padding.
  if (/^....(ftyp|moov|mdat|wide|free)/s.test(textAt(file, 0, 8))) return undefined;
  const bytes = withoutTags(file);
  const head = textAt(bytes, 0, 64);
  const [first, second = 0] = bytes;
  // Eleven set bits, and then layer 2 or 3. AAC has the same bits, and no layer.
  const isMpeg = first === 0xff && [0xe2, 0xe4].includes(second & 0xe6);
  const isOnlyTag = bytes.length < 4 && textAt(file, 0, 3) === 'ID3';
  return isMpeg || isOnlyTag ? 'MP3' : SIGNATURES.find(([signature]) => signature.test(head))?.[1];
}

/** Where each of an Ogg's pages has its content. */
export function* oggPages(bytes: Uint8Array): Generator<{ from: number; to: number }> {
  for (let at = 0; textAt(bytes, at, 4) === 'OggS';) {
    const from = at + 27 + (bytes[at + 26] ?? 0);
    at = bytes.subarray(at + 27, from).reduce((total, size) => total + size, from);
    yield { from, to: at };
  }
}

export const hasCutPage = (bytes: Uint8Array): boolean => [...oggPages(bytes)].some(({ to }) => to > bytes.length);
