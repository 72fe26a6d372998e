import type { Fix, TextRange } from '@tutti/protocol';

/** A mistake before it is given its line and severity. */
export interface Finding extends TextRange {
  code: string;
  message: string;
  fix?: Fix;
}

export const finding = (code: string, { from, to }: TextRange, message: string, fix?: Fix): Finding => ({
  code,
  from,
  to,
  message,
  ...(fix && { fix }),
});

/** A mistake whose fix replaces just what it marks. */
export const replacing = (code: string, { from, to }: TextRange, message: string, insert: string): Finding =>
  finding(code, { from, to }, message, { from, to, insert });

export const inserting = (at: number, insert: string): Fix => ({ from: at, to: at, insert });

export const applyFix = (text: string, { from, to, insert }: Fix): string =>
  text.slice(0, from) + insert + text.slice(to);

export const shortened = (word: string): string => (word.length > 40 ? `${word.slice(0, 40)}...` : word);
