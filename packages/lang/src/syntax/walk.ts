import type { Syntax } from './tree.ts';

function collect(holder: object, found: Syntax[]): Syntax[] {
  for (const field of Object.values(holder) as unknown[]) {
    if (typeof field !== 'object' || field === null) continue;
    if ('kind' in field) found.push(field as Syntax);
    else collect(field, found);
  }
  return found;
}

/** The parts directly inside `syntax`, in the order of the text. */
export const childrenOf = (syntax: Syntax): Syntax[] => collect(syntax, []).sort((a, b) => a.from - b.from);

/** Visits each part before those inside it, which are skipped if `visit` answers false. `path` is outermost first. */
export function walk(root: Syntax, visit: (syntax: Syntax, path: readonly Syntax[]) => boolean | void): void {
  const path: Syntax[] = [];
  const enter = (syntax: Syntax): void => {
    if (visit(syntax, path) === false) return;
    path.push(syntax);
    for (const child of childrenOf(syntax)) enter(child);
    path.pop();
  };
  enter(root);
}
