import type { Fix } from '@tutti/protocol';
import type { Source } from '../syntax/source.ts';
import type { Node } from '../syntax/tree.ts';

export const statementsOf = (body: Node): readonly Node[] => (body.kind === 'sequence' ? body.statements : [body]);

/** Moves the lines of a statement above those of an earlier one. Undefined if it shares a line with other code. */
export function movedBefore(source: Source, moved: Node, earlier: Node): Fix | undefined {
  const { text } = source;
  const firstLine = source.lineAt(moved.from);
  const lines = { from: source.lineRange(firstLine).from, to: source.lineRange(source.lineAt(moved.to)).to };
  const start = source.lineRange(source.lineAt(earlier.from)).from;
  const isAlone = /^\s*(#.*)?$/.test(text.slice(lines.from, moved.from) + text.slice(moved.to, lines.to));
  if (!isAlone || text.slice(start, earlier.from).trim()) return undefined;
  const endOfPassed = source.lineRange(firstLine - 1).to;
  const lineEnd = text.slice(endOfPassed, lines.from);
  return { from: start, to: lines.to, insert: source.slice(lines) + lineEnd + text.slice(start, endOfPassed) };
}
