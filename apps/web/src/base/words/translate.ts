// The page's language is settled before its other modules load, so even their constants can call `t`. Workers have no
// language: they use `msg`, and the page words what they send.
import { ENGLISH, type MessageValues, type Translator, type Worded } from '@tutti/words';

let current: Translator | undefined;

export const translator = (): Translator => (current ??= ENGLISH);

export function setTranslator(chosen: Translator): void {
  if (current) throw new Error('Something was worded before the language was settled.');
  current = chosen;
}

/** An ICU message in the page's language. `english` is extracted, so it must be a literal. */
export const t = (english: string, values?: MessageValues, context?: string): string =>
  translator().text(english, values, context);

/** Words from the server, a worker or a package, in the page's language. */
export const say = (words: Worded | string): string => translator().say(words);
