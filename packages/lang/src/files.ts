import { phrase } from '@tutti/words';
import { LONGEST_PROGRAM } from './syntax/parser.ts';

export type DecodedProgram = { text: string } | { problem: string };

/** How other kinds of file begin, each byte as one character. */
const SIGNATURES: [RegExp, string][] = [
  [
    /^(\xef\xbb\xbf)?\s*\{\\rtf/,
    phrase(
      'This is a rich text (RTF) file, not plain text. Copy the code out of it and paste it in, or save it as plain text.',
    ),
  ],
  [
    /^\xd0\xcf.\xe0\xa1\xb1/s,
    phrase(
      'This is a Word or other Office file, not plain text. Copy the code out of it and paste it in, or save it as plain text.',
    ),
  ],
  [
    /^PK..[^]*word\//s,
    phrase('This is a Word file, not plain text. Copy the code out of it and paste it in, or save it as plain text.'),
  ],
  [
    /^PK..[^]*opendocument/s,
    phrase(
      'This is an OpenDocument file, not plain text. Copy the code out of it and paste it in, or save it as plain text.',
    ),
  ],
  [
    /^%PDF-/,
    phrase('This is a PDF file, not plain text. Copy the code out of it and paste it in, or save it as plain text.'),
  ],
  [
    /^(\xef\xbb\xbf)?\s*<(!doctype html|html)/i,
    phrase('This is a web page, not a program. Copy the code out of it and paste it in, or save it as plain text.'),
  ],
  [/^MThd\0/, phrase('This is a MIDI file, not a program.')],
  [/^(RIFF.{4}WAVE|FORM.{4}AIF|fLaC\0|OggS\0|ID3.\0)/s, phrase('This is a sound file, not a program.')],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, phrase('This is a picture, not a program.')],
  [
    /^(PK[^ -~\s]{2}|[^ -~]\x8b)/,
    phrase('This is a zip or other packed file. Unpack it, then open the program inside.'),
  ],
];

/** Windows-1252 from 0x80 to 0x9f. Node's decoder reads these bytes as Latin-1 in some versions. */
const WINDOWS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function asCharacters(codes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < codes.length; at += 8192) text += String.fromCharCode(...codes.subarray(at, at + 8192));
  return text;
}

function fromUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = '';
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = view.getUint32(at, littleEndian);
    text += point <= 0x10ffff ? String.fromCodePoint(point) : '\0';
  }
  return text;
}

/** Code is mostly ASCII, so UTF-16 without a mark has a zero in most of its even or odd bytes. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const zeros: [number, number] = [0, 0];
  bytes.forEach((byte, at) => byte === 0 && zeros[(at % 2) as 0 | 1]++);
  if (bytes.length % 2 || Math.max(...zeros) < bytes.length / 8 || !bytes.length) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function decode(bytes: Uint8Array, raw: string): string {
  if (raw.startsWith('\xff\xfe\0\0') || raw.startsWith('\0\0\xfe\xff')) return fromUtf32(bytes, bytes[0] === 0xff);
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    if (raw.startsWith('\xef\xbb\xbf')) return new TextDecoder().decode(bytes);
    return raw.replace(/[\x80-\x9f]/g, (byte) => WINDOWS[byte.charCodeAt(0) - 0x80]!);
  }
}

/** Text in any of the encodings that editors save. */
export const decodeText = (bytes: Uint8Array): string => decode(bytes, asCharacters(bytes));

/** The text of a program's file, with plain spaces and line ends, or a sentence that says what else the file is. */
export function decodeProgram(bytes: Uint8Array): DecodedProgram {
  const largest = 4 * LONGEST_PROGRAM + 4;
  const raw = asCharacters(bytes.subarray(0, largest));
  const other = SIGNATURES.find(([signature]) => signature.test(raw) && (!raw.startsWith('PK') || raw.includes('\0')));
  if (other) return { problem: other[1] };
  if (bytes.length > largest)
    return { problem: phrase('This file is too big to be a program (the limit is 300,000 characters).') };
  /* eslint-disable no-control-regex -- DOS ends a file with ^Z, and other control characters mark a binary file */
  const text = decode(bytes, raw).replace(/[\0\x1a]{1,512}$/, '');
  if (/[\0-\x08\x0e-\x1a]/.test(text)) return { problem: phrase('This file is not text, so it cannot be a program.') };
  /* eslint-enable no-control-regex */
  return {
    text: text
      .replace(/\r{1,2}\n|[\r\u0085\u2028\u2029]/g, '\n')
      .replace(/[\u00ad\u200b\u2060\ufeff]/g, '')
      .replace(/[\u00a0\u2000-\u200a\u202f\u205f]/g, ' '),
  };
}

/** The programs in a text: one, unless it is a `.sonicpi` file, in which each follows a line `#-- buffer N`. */
export function programsIn(text: string): string[] {
  const parts = text.split(/^#-- buffer \d+[ \t]*(?:\n|$)/m);
  return parts.length === 1 ? parts : parts.filter((part) => part.trim());
}
