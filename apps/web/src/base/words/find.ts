import { msg, type Message } from '@tutti/words';
import { say } from './translate.ts';

/** How a thing can be found. */
export interface Findable {
  name: string;
  /** What a child might call it, from `searchWords`. */
  words: readonly string[];
  /** Longer text about it, which counts least. */
  text?: string;
}

/** Accents, Arabic's vowel marks and hamzas, and the stroke that stretches an Arabic word. */
const MARKS = /[\u0300-\u036f\u064b-\u065f\u0670]|\u0640/g;
/** With a particle before it or not. Without its hamza, a word may itself begin like the article. */
const ARABIC_ARTICLE = /^(?:[وفبك]?ال|لل)(?:ال)?(?=..)/;
const ENDINGS = /(?<=...)(?:es|s|ing|er|y|e|ات|ون|ين|ه|ي|ا)$/;

/** Without the differences that people leave out when they type. */
const folded = (text: string): string =>
  text.toLowerCase().normalize('NFKD').replace(MARKS, '').replaceAll('ة', 'ه').replaceAll('ى', 'ي');

const wordsIn = (text: string): string[] =>
  (folded(text).match(/[\p{L}\p{M}\p{N}_]+/gu) ?? []).map((word) => word.replace(ARABIC_ARTICLE, ''));

/** The words of a list, both in English and in the page's language. */
export const searchWords = (list: Message): string[] => [...new Set([list.message, say(list)].flatMap(wordsIn))];

/** Words that a question is made of, and that say nothing of what it is about. */
const FILLERS = new Set(
  searchWords(
    msg(
      'a an the it its my i me you how do does can to make making get go is are what want some of for in and with like sound sounds noise music add use more mean means very',
      undefined,
      'words that a search ignores, separated by spaces',
    ),
  ),
);

const stem = (word: string): string => word.replace(ENDINGS, '').replace(/(.)\1$/, '$1');

/** Whether one letter added, left out or changed makes one word the other. */
function isSlipOf(typed: string, word: string): boolean {
  if (typed.length < 5 || Math.abs(typed.length - word.length) > 1) return false;
  const at = [...typed].findIndex((letter, index) => letter !== word[index]);
  const [rest, wanted] = [typed.slice(at), word.slice(at)];
  return at > 0 && (rest.slice(1) === wanted.slice(1) || rest.slice(1) === wanted || rest === wanted.slice(1));
}

function likeness(word: string, { name, words, text = '' }: Findable): number {
  if (name === word) return 16;
  if (words.some((known) => stem(known) === stem(word))) return 8;
  if (name.includes(word)) return 4;
  if (words.some((known) => known.startsWith(word))) return 2;
  return wordsIn(text).some((known) => known.startsWith(word)) ? 1 : 0;
}

/** The things that answer the most words of a query, the best first. A word that nothing answers may be misspelt. */
export function find<Thing extends Findable>(query: string, things: readonly Thing[]): Thing[] {
  const typed = wordsIn(query);
  const telling = typed.filter((word) => !FILLERS.has(word));
  const scores = (telling.length > 0 ? telling : typed).map((word) => {
    const exact = things.map((thing) => likeness(word, thing));
    return exact.some(Boolean)
      ? exact
      : things.map(({ name, words }) => Number([name, ...words].some((known) => isSlipOf(word, known))));
  });
  const rated = things.map((thing, index) => {
    const own = scores.map((ofWord) => ofWord[index] ?? 0);
    return { thing, answered: own.filter(Boolean).length, score: own.reduce((sum, score) => sum + score, 0) };
  });
  const most = Math.max(1, ...rated.map(({ answered }) => answered));
  return rated
    .filter(({ answered }) => answered === most)
    .sort((a, b) => b.score - a.score)
    .map(({ thing }) => thing);
}
