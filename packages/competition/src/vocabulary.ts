import { chordNames, FUNCTIONS, fxNames, sampleNames, scaleNames, synthNames } from '@tutti/lang';

const WORDS_OF_RUBY = `and begin break case class def do each else elsif end ensure false first for if in last map max min next
  nil not or rescue return self then times true unless until when while yield amp pan rate mix room attack release`;

const NOTE = /^[a-g][sbf]?\d?$/i;

let words: Set<string> | undefined;

/** Whether a word is the language's, and so was not chosen by whoever wrote it. */
export function isBuiltIn(word: string): boolean {
  words ??= new Set([
    ...FUNCTIONS.map(({ name }) => name),
    ...[chordNames, fxNames, sampleNames, scaleNames, synthNames, WORDS_OF_RUBY.split(/\s+/)].flat(),
  ]);
  return words.has(word) || NOTE.test(word);
}
