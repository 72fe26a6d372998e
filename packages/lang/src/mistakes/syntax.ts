import type { Diagnostic } from '@tutti/protocol';
import type { Parser } from '../syntax/parser.ts';
import type { Source } from '../syntax/source.ts';
import { LIST_FUNCTIONS } from '../syntax/spelling.ts';
import type { Tree } from '../syntax/tree.ts';
import { walk } from '../syntax/walk.ts';

/** Sonic Pi refuses `range = 12` before anything runs, though not `range=[1, 2]`. */
function reservedNames(source: Source, tree: Tree): Diagnostic[] {
  const found: Diagnostic[] = [];
  if (!new RegExp(`\\b(${[...LIST_FUNCTIONS].join('|')})\\s*=[\\s\\w]`).test(source.text)) return found;
  walk(tree, (node) => {
    if (node.kind !== 'assign' || node.target.kind !== 'local' || !LIST_FUNCTIONS.has(node.target.name)) return;
    const { name, to } = node.target;
    if (!/^\s*=[\s\w]/.test(source.text.slice(to, node.to))) return;
    const message = `${name} is the name of a function, so it cannot be a variable. Try my_${name}.`;
    found.push(source.diagnostic('reserved-name', 'error', node.target, message));
  });
  return found.slice(0, 1);
}

/** The tree, if the text has one, and whatever stops all of it from running. */
export function readProgram(parser: Parser, source: Source): { tree?: Tree; diagnostics: Diagnostic[] } {
  const { tree, problems } = parser.parse(source.text);
  if (tree) return { tree, diagnostics: reservedNames(source, tree) };
  return { diagnostics: [source.diagnostic('syntax', 'error', problems[0], problems[0].message)] };
}
