// Values that are written out in the text.
import type { Syntax } from './tree.ts';

export function literalName(node: Syntax | null | undefined): string | undefined {
  if (node?.kind === 'symbol') return node.name;
  return node?.kind === 'string' ? node.value : undefined;
}

export function literalNumber(node: Syntax | null | undefined): number | undefined {
  if (node?.kind === 'sequence' && node.statements.length === 1) return literalNumber(node.statements[0]);
  return node?.kind === 'integer' || node?.kind === 'float' ? Number(node.value) : undefined;
}
