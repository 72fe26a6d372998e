// What code may do, judged by its text alone. It stands in for code that is not followed, such as a class's methods.
import { childrenOf, effectsOf, isBuiltInMethod, type Syntax } from '@tutti/lang';
import { CALLING_METHODS, does, doesOnly, DRAWING_METHODS, isMutator, REFLECTIVE, UNTIMED } from './names.ts';

export interface Summary {
  /** It may do more than the other fields say: take time, send, wait, start threads or define functions. */
  doesMore: boolean;
  assigns: Set<string>;
  mutates: boolean;
  ticks: boolean;
  draws: boolean;
  /** Where each statement inside it begins. */
  statements: number[];
}

/** The program's own code, by how it can come to be called. */
export interface OwnCode {
  /** The bodies of its functions and methods, by name. */
  named: Map<string, Syntax.Syntax[]>;
  lambdas: Syntax.Syntax[];
}

export const emptySummary = (): Summary => ({
  doesMore: false,
  assigns: new Set(),
  mutates: false,
  ticks: false,
  draws: false,
  statements: [],
});

export const isHarmless = ({ doesMore, assigns, mutates, ticks }: Summary): boolean =>
  !doesMore && assigns.size === 0 && !mutates && !ticks;

/** Sums up some code, and all the program's own code that it may call. */
export function summarise(roots: readonly Syntax.Syntax[], own: OwnCode): Summary {
  const summary = emptySummary();
  const pending = new Set(roots);

  function noteMethod(name: string): void {
    for (const body of own.named.get(name) ?? []) pending.add(body);
    if (CALLING_METHODS.has(name)) for (const lambda of own.lambdas) pending.add(lambda);
    summary.doesMore ||= REFLECTIVE.has(name);
    summary.mutates ||= isMutator(name);
    summary.ticks ||= name === 'tick';
    summary.draws ||= DRAWING_METHODS.has(name);
  }

  function noteFunction({ name, block }: Syntax.Call): void {
    for (const body of own.named.get(name) ?? []) pending.add(body);
    if (!effectsOf(name)) {
      if (isBuiltInMethod(name)) noteMethod(name);
      // Any other name is an attribute's, unless code can define functions under names that it works out.
      summary.doesMore ||= own.named.has('');
      return;
    }
    // An error ends its thread, and the analysis is of runs without one.
    if (
      name === 'raise' ||
      name === 'fail' ||
      (does(name, 'forks') && does(name, 'sounds') && !does(name, 'sleeps') && !block)
    )
      return;
    summary.ticks ||= does(name, 'ticks');
    summary.draws ||= does(name, 'draws');
    summary.doesMore ||= !doesOnly(name, [...UNTIMED, 'ticks', 'runsBlock', 'repeatsBlock', 'skipsBlock']);
  }

  function noteTarget(target: Syntax.Syntax, locals: ReadonlySet<string>): void {
    if (target.kind === 'targets') for (const inner of childrenOf(target)) noteTarget(inner, locals);
    else if (target.kind === 'index') noteMethod('[]=');
    else if (target.kind === 'attribute') for (const name of [target.name, `${target.name}=`]) noteMethod(name);
    else if (target.kind === 'local' && locals.has(target.name)) return;
    else if (target.kind !== 'constant' && 'name' in target && typeof target.name === 'string')
      summary.assigns.add(target.name);
  }

  function visit(node: Syntax.Syntax, outerLocals: ReadonlySet<string>): void {
    const locals = 'locals' in node ? new Set([...outerLocals, ...node.locals]) : outerLocals;
    if (node.kind === 'call' && node.receiver && node.receiver.kind !== 'self') noteMethod(node.name);
    else if (node.kind === 'call') noteFunction(node);
    else if (node.kind === 'block-pass') noteMethod(node.value.kind === 'symbol' ? node.value.name : 'call');
    else if (node.kind === 'def') for (const namesake of own.named.get(node.name) ?? []) pending.add(namesake);
    else if (node.kind === 'alias') summary.doesMore = true;
    else if (node.kind === 'sequence') for (const { from } of node.statements) summary.statements.push(from);
    if ('target' in node && node.target) noteTarget(node.target, locals);
    if (node.kind === 'named-captures') for (const target of node.targets) noteTarget(target, locals);
    // A method's body does not run where it is written.
    for (const child of childrenOf(node)) if (child.kind !== 'def') visit(child, locals);
  }

  for (const root of pending) visit(root, new Set());
  return summary;
}
