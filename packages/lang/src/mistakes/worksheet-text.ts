// What comes along when code is copied from a worksheet: line numbers, headings and Windows paths.
import type { TextRange } from '@tutti/protocol';
import { msg } from '@tutti/words';
import { nearestName } from '../ruby/index.ts';
import type { Source } from '../syntax/source.ts';
import type { Line } from './code-text.ts';
import { finding, inserting, replacing, type Finding } from './finding.ts';
import { FUNCTION_NAMES } from './vocabulary.ts';

const LINE_NUMBER = /^ *(\d+)(?:[.:)|]?[ \t]|[.:)|]?$)/;

export function* lineNumbers(source: Source, lines: readonly Line[]): Generator<Finding> {
  const written = lines.filter(({ code }) => code);
  const numbered = written.flatMap((line) => {
    const match = LINE_NUMBER.exec(source.slice(source.lineRange(line.number)));
    return match ? [{ from: line.from, to: line.from + match[0].length, number: Number(match[1]) }] : [];
  });
  const [first] = numbered;
  const countsUp = numbered.every(({ number }, n) => number === first!.number + n);
  if (!first || !countsUp || (numbered.length < 2 && written.length > 1)) return;
  const insert = numbered.map(({ to }, n) => source.slice({ from: to, to: numbered[n + 1]?.from ?? to })).join('');
  const message = msg('The numbers at the start of these lines are not part of the code. Take them out.');
  yield finding('line-numbers', first, message, { from: first.from, to: numbered.at(-1)!.to, insert });
}

const PLAIN_WORDS = /^\p{L}[\p{L}\p{M}\d'’]*(?:[,.!?:-]* +[\p{L}\p{M}\d'’&-]+)*[.!?:]*$/u;
const KEYWORD = /^(?:do|end|if|unless|while|until|else|elsif|when|def|case|for|begin|return)$/i;

/** A title or a remark without its `#`. `isKnown` tells of the program's own names. */
export function proseIn(source: Source, line: number, isKnown: (word: string) => boolean): Finding | undefined {
  const whole = source.lineRange(line);
  const written = source.slice(whole);
  const text = written.trim();
  if (text.length > 200 || !PLAIN_WORDS.test(text)) return undefined;
  const words = text.split(/[ ,.!?:]+/).filter(Boolean);
  const [first = '', second] = words;
  const readsAsProse = /^\p{Lu}/u.test(first) ? words.length > 1 || text.endsWith(':') : words.length > 2;
  if (!readsAsProse || isKnown(first) || KEYWORD.test(first) || words.at(-1) === 'do') return undefined;
  const name = first.toLowerCase().replace(/\d+$/, '');
  if (FUNCTION_NAMES.has(name) || FUNCTION_NAMES.has(`${name}_${second?.toLowerCase()}`)) return undefined;
  // `Slep 1` is a misspelling, but `Slap that bass` is not.
  if (!/^\p{L}+$/u.test(second ?? '') && nearestName(name, FUNCTION_NAMES)) return undefined;
  const from = whole.from + written.indexOf(text);
  const message = msg('This looks like words, not code. Put # before them to make them a comment.');
  return finding('missing-hash', { from, to: from + text.length }, message, inserting(from, '# '));
}

/** In double quotes a backslash changes the letter after it. */
export function windowsPath(source: Source, quoted: TextRange): Finding | undefined {
  const [, path] = /^"([A-Za-z]:\\[^\\"'#\n][^"'#\n]*)"$/.exec(source.slice(quoted)) ?? [];
  if (path === undefined) return undefined;
  const message = msg("In double quotes, \\ changes the letter after it. Put a Windows path in 'single quotes'.");
  return replacing('windows-path', quoted, message, `'${path.replace(/\\$/, '')}'`);
}
