import type { Syntax } from './tree.ts';

function take(field: unknown, found: Syntax[]): void {
  if (typeof field !== 'object' || field === null) return;
  if (Array.isArray(field)) for (const item of field) take(item, found);
  else if ((field as Partial<Syntax>).kind !== undefined) found.push(field as Syntax);
  else for (const key in field) take((field as Record<string, unknown>)[key], found);
}

/** The parts directly inside `syntax`, in the order of the text. */
export function childrenOf(syntax: Syntax): Syntax[] {
  const found: Syntax[] = [];
  // The commonest kinds are spelt out, since every check walks the whole tree at each keystroke.
  switch (syntax.kind) {
    case 'symbol':
    case 'integer':
    case 'float':
    case 'local':
      return found;
    case 'call':
      if (syntax.receiver) found.push(syntax.receiver);
      for (const argument of syntax.args) found.push(argument);
      if (syntax.block) found.push(syntax.block);
      break;
    case 'pair':
      if (syntax.key) found.push(syntax.key);
      found.push(syntax.value);
      break;
    default:
      for (const key in syntax) take((syntax as unknown as Record<string, unknown>)[key], found);
  }
  for (let index = 1; index < found.length; index++)
    if (found[index]!.from < found[index - 1]!.from) return found.sort((a, b) => a.from - b.from);
  return found;
}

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
