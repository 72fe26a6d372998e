import { EVERYDAY, signature, type Catalogue } from '../../base/language/catalogue.ts';
import { searchWords, type Findable } from '../../base/words/find.ts';
import { say, t } from '../../base/words/translate.ts';
import { FUNCTION_WORDS, HOW_TO, MEANINGS, type Answer } from './answers.ts';

/** One card of the help. */
export interface Entry extends Findable {
  title: string;
  /** Its title is a function's call. */
  isFunction: boolean;
  summary: string;
  code?: string;
}

export const FIRST_SHELF = t('First steps');

const ofAnswer = ({ title, words, summary, example }: Omit<Answer, 'words'> & Partial<Answer>): Entry => ({
  name: '',
  words: words ? searchWords(words) : [],
  text: title,
  title,
  isFunction: false,
  summary,
  code: example,
});

/** The help by shelf, with a child's questions before the functions. A function of the first steps is on two shelves. */
export function shelvesOf({ functions, examples }: Pick<Catalogue, 'functions' | 'examples'>): Map<string, Entry[]> {
  const byGroup = new Map<string, Entry[]>();
  for (const help of functions) {
    const { name, example } = help;
    const [group, summary, list] = [say(help.group), say(help.summary), FUNCTION_WORDS[name]];
    const words = list ? searchWords(list) : [];
    const text = `${summary} ${help.summary}`;
    const entry = { name, words, text, title: signature(help), isFunction: true, summary, code: example };
    byGroup.set(group, [...(byGroup.get(group) ?? []), entry]);
  }
  const all = [...byGroup.values()].flat();
  return new Map([
    [t('How do I…?'), HOW_TO.map(ofAnswer)],
    [t('What does it mean?'), MEANINGS.map(ofAnswer)],
    [FIRST_SHELF, EVERYDAY.flatMap((name) => all.filter((entry) => entry.name === name))],
    [
      t('Examples with tiles'),
      examples.map(({ title, summary, code }) => ofAnswer({ title: say(title), summary: say(summary), example: code })),
    ],
    ...byGroup,
  ]);
}

export const entriesOn = (shelves: Map<string, Entry[]>): Entry[] => [...new Set([...shelves.values()].flat())];
