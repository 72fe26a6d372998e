// Reading cannot pause, and the rest of a room waits for it. These keep it short whatever the text.
import type { TextRange } from '@tutti/protocol';
import { msg, WordedError, type Message } from '@tutti/words';

/** The longest text that is parsed, in UTF-16 units. */
export const LONGEST_PROGRAM = 300_000;
const MOST_LINES = 20_000;

/** Prism's time for a number grows with the square of its length, so shorter runs of digits count by their squares. */
const MOST_DIGITS = 12_000;

/** Bytes of Prism's tree, errors and warnings. 5,000 full lines take about two thirds of this. */
const LARGEST_RESULT = 1_500_000;

export type Excess = TextRange & Message;

function startOfLine(text: string, line: number): number {
  let start = 0;
  for (let n = 1; n < line; n++) if ((start = text.indexOf('\n', start) + 1) === 0) return text.length;
  return start;
}

/** Why a text is too much to give to Prism, if it is. */
export function excessOf(text: string): Excess | undefined {
  const tooLong = (words: Message, from: number): Excess => ({ ...words, from, to: text.length });
  if (text.length > LONGEST_PROGRAM)
    return tooLong(
      msg('This program is too long (the limit is {limit, number} characters). Split it into parts.', {
        limit: LONGEST_PROGRAM,
      }),
      LONGEST_PROGRAM,
    );
  const pastLastLine = startOfLine(text, MOST_LINES + 1);
  if (pastLastLine < text.length)
    return tooLong(
      msg('This program is too long (the limit is {limit, number} lines). Split it into parts.', { limit: MOST_LINES }),
      pastLastLine,
    );
  let squares = 0;
  for (const { 0: digits, index } of text.matchAll(/(?:0x|\d)[\da-f_.]{40,}/gi)) {
    if ((squares += digits.length ** 2) <= MOST_DIGITS ** 2) continue;
    const words = msg('There are too many digits in a row here (the limit is 12,000). Split them up.');
    return { ...words, from: index, to: index + digits.length };
  }
  return undefined;
}

export class TooManyPieces extends WordedError {
  constructor() {
    super(
      msg(
        'This program has too many pieces or mistakes to read (the limit is about 100,000 words and signs). Split it into parts.',
      ),
    );
  }
}

/** Prism's exports, made to throw TooManyPieces before an outsize result is unpacked. */
export function withBoundedResult(exports: WebAssembly.Exports): WebAssembly.Exports {
  const lengthOf = exports.pm_buffer_length as (buffer: number) => number;
  return {
    ...exports,
    pm_buffer_length: (buffer: number): number => {
      const length = lengthOf(buffer);
      if (length > LARGEST_RESULT) throw new TooManyPieces();
      return length;
    },
  };
}
