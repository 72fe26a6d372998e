import { Source, type Parser } from '@tutti/lang';
import type { TextRange } from '@tutti/protocol';

function linesOutside(text: string, comments: TextRange[]): number {
  const characters = text.split('');
  for (const { from, to } of comments) characters.fill(' ', from, to);
  const source = new Source(text);
  const code = characters.join('');
  return Array.from({ length: source.lineCount }, (_, index) => source.lineRange(index + 1)).filter(({ from, to }) =>
    /[^\s\u200b\u2060]/.test(code.slice(from, to)),
  ).length;
}

/** Lines that hold something besides comments and spaces. Null if a part cannot be read. */
export function countLines(parser: Parser, sources: string[]): number | null {
  let lines = 0;
  for (const source of sources) {
    const parsed = parser.parse(source);
    if (!parsed.tree) return null;
    lines += linesOutside(source, parsed.comments);
  }
  return lines;
}
