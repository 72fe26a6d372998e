// A rough view of a text that does not parse, for guessing what its author meant. Prism checks each guess.
import type { TextRange } from '@tutti/protocol';
import type { Source } from '../syntax/source.ts';
import { withPlainSpaces } from '../syntax/spelling.ts';

export interface Line extends TextRange {
  number: number;
  /** Without its comment or trailing spaces, and with `_` for each character inside quotes. */
  code: string;
  /** The spaces that it starts with. */
  indent: string;
}

/** Longer lines are not searched, which keeps every pattern here cheap. */
const LONGEST_LINE = 500;

export function linesOf(source: Source): Line[] {
  const text = withPlainSpaces(source.text);
  let inComment = false;
  return Array.from({ length: source.lineCount }, (_, n) => {
    const { from, to } = source.lineRange(n + 1);
    const written = to - from > LONGEST_LINE ? '' : text.slice(from, to);
    inComment ||= written.startsWith('=begin');
    const masked = written.replace(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|#.*/g, (quoted) =>
      quoted.startsWith('#') ? '' : quoted[0]! + '_'.repeat(quoted.length - 2) + quoted[0]!,
    );
    const code = inComment ? '' : masked.trimEnd();
    inComment &&= !written.startsWith('=end');
    return { number: n + 1, from, to: from + code.length, code, indent: /^\s*/.exec(code)![0] };
  });
}

/** A line's code without its indent. */
export const contentOf = (line: Line): TextRange => ({ from: line.from + line.indent.length, to: line.to });
