// One cell as a person's name.
import type { Order } from './headings.ts';
import { PARTICLES, plain } from './vocabulary.ts';

export interface Halves {
  given: string;
  /** Middle names, which only a whole name keeps. */
  middle?: string;
  family: string;
}

const NUMBERING = /^(\d{1,3}\s?[.):-]\s*|\d{1,3}\s+|[-–•*·▪]\s*)(?=\p{L})/u;
const ADDRESS = /\s*[<(][^<>()]*@[^<>()]*[>)]|\s+\S+@\S+$/g;
const NICKNAME = /\s*(\([^()]*\)|"[^"]*"|“[^”]*”)/g;
const GENERATION = /,?\s+(Jr|Sr|II|III|IV)\.?(?=,|$)/;

/** Without a list's number or bullet, an e-mail address, or a mark at the end. */
export const bareName = (cell: string): string =>
  cell
    .replace(NUMBERING, '')
    .replace(ADDRESS, '')
    .replace(/[,;*]+$/, '')
    .trim();

export function isNameLike(cell: string): boolean {
  const name = bareName(cell).replace(NICKNAME, '');
  const isOneLetter = /^[\p{Lu}\p{Ll}]\.?$/u.test(name);
  return /\p{L}/u.test(name) && !/[\d@:=/\\_#<>`]/.test(name) && !isOneLetter && name.split(' ').length <= 7;
}

export const isCapitals = (text: string): boolean => /\p{Lu}.*\p{Lu}/u.test(text) && !/\p{Ll}/u.test(text);

/** Registers often shout, and a hurried teacher types no capitals. */
export function inUsualCase(name: string): string {
  if (!isCapitals(name) && name !== name.toLowerCase()) return name;
  const small = name.replaceAll('İ', 'i').toLowerCase();
  return small.replace(/(?<![\p{L}\p{M}])\p{L}/gu, (letter, at: number) =>
    name[at] === 'İ' ? 'İ' : letter.toUpperCase(),
  );
}

/** The words of a name that are its own, unless that would leave too little to tell the pupil by. */
function ownWords(name: string): string[] {
  const words = name.replace(NICKNAME, '').replace(GENERATION, '').trim().split(/\s+/);
  return words.every((word) => /\p{L}/u.test(word)) ? words : [name];
}

/** The order that a name shows by itself: "Green, Ana", "GREEN Ana" or "Ana GREEN". */
export function ownOrder(name: string): Order | undefined {
  if (/\p{L}.*,.*\p{L}/u.test(name.replace(GENERATION, ''))) return 'surname-first';
  const words = ownWords(name);
  const [startsLoud, endsLoud] = [words[0], words.at(-1)].map((word = '') => isCapitals(word) && !word.includes('.'));
  if (startsLoud === endsLoud) return undefined;
  return startsLoud ? 'surname-first' : 'first-name-first';
}

/** How many of the words, from the start, make the half that comes first. */
function breakIn(words: string[], order: Order, surnames: number): number {
  const change = words.findIndex((word) => isCapitals(word) !== isCapitals(words[0] ?? ''));
  if (change > 0 && ownOrder(words.join(' '))) return change;
  const isParticle = (word: string): boolean => PARTICLES.has(plain(word));
  const last = words.length - 1;
  if (order === 'surname-first')
    return Math.min(
      last,
      Math.max(
        0,
        words.findIndex((word) => !isParticle(word)),
      ) + surnames,
    );
  const particle = words.findIndex((word, index) => index > 0 && index < last && isParticle(word));
  return particle > 0 ? particle : Math.max(1, words.length - surnames);
}

/** `surnames` is how many a person has in this list: two in Spanish ones. */
export function splitName(name: string, order: Order, surnames = 1): Halves {
  const words = ownWords(name);
  if (words.length === 1 && !words[0]?.includes(',')) return { given: words[0] ?? '', family: '' };
  const whole = words.join(' ');
  const at = breakIn(words, order, surnames);
  const [before = '', ...after] = whole.includes(',')
    ? whole.split(/\s*,\s*/)
    : [words.slice(0, at).join(' '), words.slice(at).join(' ')];
  const [first, family] = order === 'surname-first' ? [after.join(' '), before] : [before, after.join(' ')];
  const [given = '', ...middle] = first.trim().split(' ');
  return { given, middle: middle.join(' '), family };
}

export const withoutNickname = (half: string): string => ownWords(half).join(' ');
