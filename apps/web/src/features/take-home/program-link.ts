// A program in a link's fragment, which browsers send to no server: `#code=1.DATA.end`. The 1 is the format's version.
// DATA is the UTF-8 text, deflated with zlib's checksum, in base64url. `.end` shows that the link was not cut short.
import { decodeProgram } from '@tutti/lang';
import { t } from '../../base/words/translate.ts';

/** Chat and e-mail programs cut longer ones. */
const LONGEST_LINK = 8000;
const LONGEST_PROGRAM_BYTES = 60_000;
const LONGEST_READ = 10 * LONGEST_LINK;

const PROBLEMS = {
  noCode: t('That link has no Tutti code in it. Copy the whole link, and try again.'),
  cut: t('The end of this link is missing. Copy the whole link again, or ask for the code as a file.'),
  damaged: t('This link has been changed on its way, so its code cannot be read. Ask for it again, or as a file.'),
  newer: t('This link was made by a newer Tutti than this one. Ask for the code as a file.'),
  huge: t('This link holds more code than Tutti opens from a link. Ask for it as a file.'),
  tooLong: t('This code is too long for a link. Save it as a file instead.'),
  empty: t('There is no code in this tab yet.'),
};

const toBase64Url = (bytes: Uint8Array): string =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replace(/=+$/, '');

const fromBase64Url = (text: string): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (character) => character.charCodeAt(0));

/** Undefined as soon as there is more than a program may be, since a few bytes can unpack to very many. */
async function through(
  bytes: Uint8Array<ArrayBuffer>,
  coder: CompressionStream | DecompressionStream,
): Promise<Uint8Array | undefined> {
  const reader = new Blob([bytes]).stream().pipeThrough<Uint8Array<ArrayBuffer>>(coder).getReader();
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  let length = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    pieces.push(piece.value);
    length += piece.value.length;
    if (length > LONGEST_PROGRAM_BYTES) return void reader.cancel().catch(() => undefined);
  }
  return new Uint8Array(await new Blob(pieces).arrayBuffer());
}

/** A link to `page` that carries the code. Throws words for a pupil. */
export async function makeLink(page: string, code: string): Promise<string> {
  if (code.trim() === '') throw new Error(PROBLEMS.empty);
  const bytes = new TextEncoder().encode(code);
  const packed = bytes.length <= LONGEST_PROGRAM_BYTES && (await through(bytes, new CompressionStream('deflate')));
  const link = packed && `${page}#code=1.${toBase64Url(packed)}.end`;
  if (!link || link.length > LONGEST_LINK) throw new Error(PROBLEMS.tooLong);
  return link;
}

/** Undoes what mail programs do to a link: they wrap it, and their filters put it inside another. */
const unwrapped = (link: string): string =>
  link
    .replace(/%(?:25)*([0-7][\da-f])/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    .replace(/[\s>]/g, '');

/** The code in a link to any Tutti. Words around the link do no harm. Throws words for a pupil. */
export async function readLink(link: string): Promise<string> {
  if (link.length > LONGEST_READ) throw new Error(PROBLEMS.huge);
  const [, carried] = /#code=?(.*)/.exec(unwrapped(link)) ?? [];
  if (carried === undefined) throw new Error(PROBLEMS.noCode);
  const [, version, data = ''] = /^(\d+)\.(.*?)\.end/.exec(carried) ?? [];
  if (!version) throw new Error(carried.includes('.end') ? PROBLEMS.damaged : PROBLEMS.cut);
  if (version !== '1') throw new Error(PROBLEMS.newer);
  let bytes: Uint8Array | undefined;
  try {
    bytes = await through(fromBase64Url(data), new DecompressionStream('deflate'));
  } catch {
    throw new Error(PROBLEMS.damaged);
  }
  if (!bytes) throw new Error(PROBLEMS.huge);
  const decoded = decodeProgram(bytes);
  if ('problem' in decoded || decoded.text.trim() === '') throw new Error(PROBLEMS.damaged);
  return decoded.text;
}
