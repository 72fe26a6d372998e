// Marks that come along with text from other programs.
import { msg } from '@tutti/words';
import type { Source } from '../syntax/source.ts';
import type { Line } from './code-text.ts';
import { finding, replacing, shortened, type Finding } from './finding.ts';

const PLAIN = new Map(
  [...'“”„«»″']
    .map((mark) => [mark, '"'])
    .concat(
      [...'‘’‚′´'].map((mark) => [mark, "'"]),
      [...'–—−‐'].map((mark) => [mark, '-']),
      [
        ['×', '*'],
        ['÷', '/'],
        ['，', ','],
        ['،', ','],
        ['、', ','],
        ['：', ':'],
        ['（', '('],
        ['）', ')'],
        ['…', '...'],
      ],
    ) as [string, string][],
);
const LOOKALIKE = new RegExp(`[${[...PLAIN.keys()].join('')}]`, 'g');

/** Marks that a word processor puts in place of plain ones. */
function lookalikesIn(source: Source, line: Line): Finding | undefined {
  const marks = [...line.code.matchAll(LOOKALIKE)];
  const [first] = marks;
  if (!first) return undefined;
  const range = { from: line.from + first.index, to: line.from + marks.at(-1)!.index + 1 };
  const plain = PLAIN.get(first[0])!;
  // An apostrophe between double quotes may stay as it is.
  const insert = source
    .slice(range)
    .replace(LOOKALIKE, (mark) => (plain === '"' && PLAIN.get(mark) === "'" ? mark : PLAIN.get(mark)!));
  const isQuote = plain === '"' || plain === "'";
  const message = isQuote
    ? msg('These quotes are curly, as in a word processor. Code needs straight ones: {plain}', { plain })
    : msg('{mark} looks like {plain} but is a different mark. Type {plain} in its place.', { mark: first[0], plain });
  return replacing(isQuote ? 'curly-quotes' : 'lookalike', range, message, insert);
}

const isDigit = (codePoint: number): boolean => /\p{Nd}/u.test(String.fromCodePoint(codePoint));

/** Unicode keeps each script's digits together, from 0 to 9. */
function plainDigit(digit: string): string {
  let before = 0;
  while (isDigit(digit.codePointAt(0)! - before - 1)) before += 1;
  return String(before % 10);
}

/** Digits of another script with their decimal point, and the wide forms that East Asian keyboards type. */
const OTHER_FORMS = /(?![0-9])\p{Nd}|[\u066b\uff01-\uff5e]/gu;

function plainForm(mark: string): string {
  if (mark === '\u066b') return '.';
  return /\p{Nd}/u.test(mark) ? plainDigit(mark) : mark.normalize('NFKC');
}

function otherFormsIn(source: Source, line: Line): Finding | undefined {
  const marks = [...line.code.matchAll(OTHER_FORMS)];
  const [first, last] = [marks[0], marks.at(-1)];
  if (!first || !last) return undefined;
  const range = { from: line.from + first.index, to: line.from + last.index + last[0].length };
  const mended = source.slice(range).replace(OTHER_FORMS, plainForm);
  const message = msg('Code needs the digits and letters of an English keyboard: write {mended}', {
    mended: shortened(mended),
  });
  return replacing('lookalike', range, message, mended);
}

// eslint-disable-next-line no-control-regex -- a terminal's colour code starts with ESC
const HIDDEN = /\x1b\[[\d;]*m|(?![\t\r])[\p{Cc}\p{Cf}\ufffc]/gu;

/** Marks of writing direction, soft hyphens and control codes. Those in quotes and comments stay. */
function hiddenMarksIn(source: Source, line: Line): Finding | undefined {
  const marks = [...line.code.matchAll(HIDDEN)].map(({ index, 0: mark }) => ({
    from: line.from + index,
    to: line.from + index + mark.length,
  }));
  const [first] = marks;
  if (!first) return undefined;
  const insert = marks.map(({ to }, n) => source.slice({ from: to, to: marks[n + 1]?.from ?? to })).join('');
  const message = msg('There is a hidden mark here, as often in pasted text. Take it out, or type the line again.');
  return finding('hidden-mark', first, message, { from: first.from, to: marks.at(-1)!.to, insert });
}

export const pastedMarksIn = (source: Source, line: Line): Finding | undefined =>
  lookalikesIn(source, line) ?? otherFormsIn(source, line) ?? hiddenMarksIn(source, line);
