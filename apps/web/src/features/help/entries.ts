import { EVERYDAY, signature, type Catalogue } from '../../base/language/catalogue.ts';
import type { Findable } from '../../base/words/find.ts';
import { FUNCTION_WORDS, HOW_TO, MEANINGS, type Answer } from './answers.ts';

/** One card of the help. */
export interface Entry extends Findable {
  title: string;
  /** Its title is a function's call. */
  isFunction: boolean;
  summary: string;
  code?: string;
}

export const FIRST_SHELF = 'First steps';

const ofAnswer = ({ title, words, summary, code }: Answer): Entry => ({
  name: '',
  words: words.split(' ').filter(Boolean),
  text: title,
  title,
  isFunction: false,
  summary,
  code,
});

/** The help by shelf, with a child's questions before the functions. A function of the first steps is on two shelves. */
export function shelvesOf({ functions, examples }: Pick<Catalogue, 'functions' | 'examples'>): Map<string, Entry[]> {
  const byGroup = new Map<string, Entry[]>();
  for (const help of functions) {
    const { name, group, summary, example } = help;
    const words = FUNCTION_WORDS[name]?.split(' ') ?? [];
    const entry = { name, words, text: summary, title: signature(help), isFunction: true, summary, code: example };
    byGroup.set(group, [...(byGroup.get(group) ?? []), entry]);
  }
  const all = [...byGroup.values()].flat();
  return new Map([
    ['How do I…?', HOW_TO.map(ofAnswer)],
    ['What does it mean?', MEANINGS.map(ofAnswer)],
    [FIRST_SHELF, EVERYDAY.flatMap((name) => all.filter((entry) => entry.name === name))],
    ['Examples with tiles', examples.map((example) => ofAnswer({ ...example, words: '' }))],
    ...byGroup,
  ]);
}

export const entriesOn = (shelves: Map<string, Entry[]>): Entry[] => [...new Set([...shelves.values()].flat())];
