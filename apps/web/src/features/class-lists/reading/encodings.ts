// A file that is not Unicode does not name its encoding, so each is tried, and the most likely spelling wins.
import { decodeText } from '@tutti/lang';
import { t } from '../../../base/words/translate.ts';

export const LEGACY_ENCODINGS = {
  'windows-1252': t('Western European'),
  'windows-1250': t('Central European'),
  'windows-1254': t('Turkish'),
  'windows-1257': t('Baltic'),
  macintosh: t('Old Mac'),
  cp850: 'MS-DOS',
  'windows-1251': t('Cyrillic'),
  'windows-1253': t('Greek'),
  'windows-1255': t('Hebrew'),
  'windows-1256': t('Arabic'),
  shift_jis: t('Japanese'),
  gb18030: t('Chinese, simplified'),
  big5: t('Chinese, traditional'),
  'euc-kr': t('Korean'),
  'utf-8': t('Unicode, with some damage'),
};

export type LegacyEncoding = keyof typeof LEGACY_ENCODINGS;

/** From 0x80 up. Browsers have no decoder for what Excel calls "CSV (MS-DOS)". */
const CP850 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0';

/** Whether the file is text with accents in an encoding that it does not name. */
export function needsEncoding(bytes: Uint8Array): boolean {
  const isMarked = bytes[0] === 0xff || bytes[0] === 0xfe || (bytes[0] === 0xef && bytes[1] === 0xbb);
  if (isMarked || bytes.subarray(0, 1000).includes(0)) return false;
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return false;
  } catch {
    return true;
  }
}

export function decodeAs(bytes: Uint8Array, encoding: LegacyEncoding): string {
  if (encoding === 'windows-1252') return decodeText(bytes);
  if (encoding !== 'cp850') return new TextDecoder(encoding).decode(bytes);
  return Array.from(bytes, (byte) => CP850[byte - 0x80] ?? String.fromCharCode(byte)).join('');
}

/** The accented letters of one language. A list's nearly all come from one, which those of a wrong decoding do not. */
const ALPHABETS = [
  'àâçéèêëîïôùûüÿœ',
  'äöüßéë',
  'áéíóúñüºª',
  'áàâãçéêíóôõúºª',
  'àèéìòù',
  'åäöæøé',
  'ąćęłńóśźż',
  'áčďéěíňóřšťúůýžľô',
  'áéíóöőúüű',
  'čćđšž',
  'ăâîşţ',
  'çğıi̇öşüâ',
  'āčēģīķļņšūžąęėįų',
];

const MISSPELLINGS = [
  /[\p{Cc}\p{Co}\ufffd](?<!\s)/gu,
  /(?<=\p{L})[^\p{L}\p{M}\s -~’–—°、，・]|[^\p{L}\p{M}\s -~’‘“–—°、，・](?=\p{L})/gu,
  /\p{Ll}(?![A-Z])\p{Lu}|(?<!\p{L})(?![a-z])\p{Ll}(?<=\p{sc=Latin})(?=[a-z]{2})/gu,
  /(?:(?![a-zA-Z])\p{sc=Latin}){3}/gu,
  /[a-zA-Z](?!\p{sc=Latin}|[ºª])\p{L}|(?!\p{sc=Latin}|[ºª])\p{L}[a-z]/gu,
  /[\uff66-\uff9f]|[ךםןףץ]\p{L}|ς\p{L}/gu,
];

function oddness(text: string): number {
  const misspelt = MISSPELLINGS.reduce((count, pattern) => count + (text.match(pattern)?.length ?? 0), 0);
  const accented = [...new Set(text.toLowerCase().match(/(?![a-z])\p{sc=Latin}/gu))];
  const foreign = Math.min(...ALPHABETS.map((own) => accented.filter((letter) => !own.includes(letter)).length));
  return 4 * misspelt + foreign;
}

const LOCAL_ENCODINGS: [RegExp, LegacyEncoding][] = [
  [/^(cs|hr|hu|pl|ro|sk|sl)\b/, 'windows-1250'],
  [/^(be|bg|mk|ru|sr|uk)\b/, 'windows-1251'],
  [/^el\b/, 'windows-1253'],
  [/^tr\b/, 'windows-1254'],
  [/^he\b/, 'windows-1255'],
  [/^(ar|fa|ur)\b/, 'windows-1256'],
  [/^(et|lt|lv)\b/, 'windows-1257'],
  [/^ja\b/, 'shift_jis'],
  [/^zh-(TW|HK)/, 'big5'],
  [/^zh\b/, 'gb18030'],
  [/^ko\b/, 'euc-kr'],
];

/** A class has names from several languages, so a few foreign letters do not count against the usual encoding. */
const HEAD_START = 2.5;

/** The usual one is that of the teacher's language. */
export function guessEncoding(bytes: Uint8Array, language = ''): LegacyEncoding {
  const local = LOCAL_ENCODINGS.filter(([pattern]) => pattern.test(language)).map(([, encoding]) => encoding);
  const isUnlikeWestern = local.length === 0 && /[ýþðšžì]/i.test(decodeText(bytes));
  const headStart = isUnlikeWestern ? 0 : HEAD_START;
  const scored = [...local, ...(Object.keys(LEGACY_ENCODINGS) as LegacyEncoding[])].map((encoding, index) => ({
    encoding,
    score: oddness(decodeAs(bytes.subarray(0, 20_000), encoding)) - (index === 0 ? headStart : 0),
  }));
  return scored.reduce((best, each) => (each.score < best.score ? each : best)).encoding;
}

const WINDOWS_BYTES = new Map(
  Array.from({ length: 256 }, (_, byte) => [decodeText(Uint8Array.of(0x20, 0x20, byte)).at(-1), byte]),
);

/** Excel opens UTF-8 as Windows text and saves it so: "ZoÃ«" is then Zoë. */
export function withoutMojibake(text: string): string {
  if (!/[Â-ÅÐÑ][^\p{ASCII}]/u.test(text)) return text;
  const bytes = Uint8Array.from(text, (letter) => WINDOWS_BYTES.get(letter) ?? 0xff);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return text;
  }
}
