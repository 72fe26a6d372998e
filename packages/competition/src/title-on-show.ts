import { msg, type Message } from '@tutti/words';
import { HIDDEN } from './hide-names.ts';

const SEVERAL = new RegExp(`${HIDDEN}(?:\\s*(?:,|&|\\+|and)\\s*${HIDDEN})+`, 'gi');
const CREDIT = new RegExp(`(?:^|\\s)(?:by|from|feat\\.?|ft\\.?)\\s+${HIDDEN}`, 'gi');
const OBJECT = new RegExp(`(?<=\\s(?:for|to|of|with|and|about|loves?|meets?)\\s)${HIDDEN}`, 'gi');
const SUBJECT = new RegExp(`${HIDDEN}(?:\\s+(?:and|&)(?=\\s))?`, 'gi');

/** An entry's title for the public: it still names nobody, but has no marks where the names were. */
export function titleOnShow(namelessTitle: string, entryNumber: number): { title: string; titleWords?: Message } {
  if (!namelessTitle.includes(HIDDEN)) return { title: namelessTitle };
  const title = namelessTitle
    .replace(SEVERAL, HIDDEN)
    .replace(CREDIT, '')
    .replace(OBJECT, 'someone')
    .replace(SUBJECT, '')
    .replace(/\(\s*\)|\[\s*\]/g, '')
    .replace(/\s+/g, ' ')
    .replace(/^[\s,:;_–—-]+|[\s,:;_–—-]+$|\s(?=[,!?])/g, '');
  if (/\p{L}/u.test(title)) return { title: title.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase()) };
  const titleWords = msg('Entry {number}', { number: entryNumber });
  return { title: titleWords.message, titleWords };
}
