import type { Fix, TextRange } from '@tutti/protocol';
import type { Message } from '@tutti/words';

/** A mistake before it is given its line and severity. */
export interface Finding extends TextRange, Message {
  code: string;
  fix?: Fix;
}

export const finding = (code: string, { from, to }: TextRange, words: Message, fix?: Fix): Finding => ({
  code,
  from,
  to,
  ...words,
  ...(fix && { fix }),
});

/** A mistake whose fix replaces just what it marks. */
export const replacing = (code: string, { from, to }: TextRange, words: Message, insert: string): Finding =>
  finding(code, { from, to }, words, { from, to, insert });

export const inserting = (at: number, insert: string): Fix => ({ from: at, to: at, insert });

export const applyFix = (text: string, { from, to, insert }: Fix): string =>
  text.slice(0, from) + insert + text.slice(to);

export const shortened = (word: string): string => (word.length > 40 ? `${word.slice(0, 40)}...` : word);
