import { functionsThat } from '../sonic/index.ts';
import type { InstrumentRules } from '../sonic/values/instruments.ts';
import { literalName, literalNumber } from '../syntax/literals.ts';
import type { Source } from '../syntax/source.ts';
import type { Call, Syntax, Tree } from '../syntax/tree.ts';
import { walk } from '../syntax/walk.ts';

/** What one pass over a program learns, for the checks to share. */
export interface ProgramFacts {
  source: Source;
  /** Functions, methods and constants that it may define. */
  defined: Set<string>;
  /** It defines names that only a run can know. */
  definesFreely: boolean;
  /** How often each local's name is written. */
  locals: Map<string, number>;
  /** How often each name is written with a colon. */
  symbols: Map<string, number>;
  /** Calls without a receiver, by name. */
  calls: Map<string, Call[]>;
  /** The synths that `play` could mean, once a check has needed them. */
  synths?: InstrumentRules[];
  /** The names of the class's own samples. */
  classSamples?: readonly string[];
}

const SWITCHED_OFF = functionsThat('skipsBlock');

/** Code inside `comment do ... end` never runs, so nothing in it is a mistake. */
export const isCommentedOut = (syntax: Syntax): boolean =>
  syntax.kind === 'call' && SWITCHED_OFF.has(syntax.name) && !syntax.receiver;

const DEFINERS = functionsThat('defines');
const DEFINING_METHODS = /^(define_(singleton_)?method|alias_method|attr\w*|new|const_set)$/;

export function survey(source: Source, tree: Tree): ProgramFacts {
  const found: ProgramFacts = {
    source,
    defined: new Set(),
    definesFreely: false,
    locals: new Map(),
    symbols: new Map(),
    calls: new Map(),
  };
  walk(tree, (node) => {
    if (isCommentedOut(node)) return false;
    if (node.kind === 'def') found.defined.add(node.name);
    else if (node.kind === 'class') found.defined.add(node.path.name);
    else if (node.kind === 'alias') found.defined.add(literalName(node.name) ?? '');
    else if (node.kind === 'local') found.locals.set(node.name, (found.locals.get(node.name) ?? 0) + 1);
    else if (node.kind === 'symbol') found.symbols.set(node.name, (found.symbols.get(node.name) ?? 0) + 1);
    else if (node.kind === 'assign' || node.kind === 'operator-assign') {
      walk(node.target, (target) => void (target.kind === 'constant' && found.defined.add(target.name)));
    } else if (node.kind === 'call') {
      if (!node.receiver && !found.calls.get(node.name)?.push(node)) found.calls.set(node.name, [node]);
      if (!DEFINERS.has(node.name) && !DEFINING_METHODS.test(node.name)) return;
      for (const argument of node.args) found.defined.add(literalName(argument) ?? '');
      const [first] = node.args;
      if (node.name !== 'new' && first && literalName(first) === undefined && !(first.kind === 'call' && first.bare))
        found.definesFreely = true;
      if (first?.kind === 'call' && first.bare) found.defined.add(`:${first.name}`);
    }
  });
  found.definesFreely ||= found.defined.has('method_missing');
  return found;
}

const RUNS_BLOCK = functionsThat('runsBlock', 'repeatsBlock', 'startsThread');
const ELSEWHERE = functionsThat('forks', 'skipsBlock');
const MAY_NOT_RETURN = functionsThat('ends', 'syncs');

/** `on` is the one function that chooses whether to run its block at all. */
const alwaysRunsBlock = (name: string): boolean => name === 'times' || (name !== 'on' && RUNS_BLOCK.has(name));

/** Whether a statement might keep those after it from being reached. */
function mayNotFinish(statement: Syntax): boolean {
  let found = false;
  walk(statement, (node) => {
    if (node.kind === 'def' || (node.kind === 'call' && ELSEWHERE.has(node.name))) return false;
    found ||=
      node.kind === 'call' ? MAY_NOT_RETURN.has(node.name) : ['while', 'break', 'next', 'return'].includes(node.kind);
    return !found;
  });
  return found;
}

/** Tells whether the code at the end of a path is sure to run, short of an error before it. */
export function certaintyOf(): (path: readonly Syntax[], node: Syntax) => boolean {
  const firstBarrier = new Map<Syntax, number>();
  return (path, node) =>
    path.every((part, n) => {
      const inner = path[n + 1] ?? node;
      switch (part.kind) {
        case 'sequence':
          if (!firstBarrier.has(part)) firstBarrier.set(part, part.statements.find(mayNotFinish)?.from ?? Infinity);
          return inner.from <= firstBarrier.get(part)!;
        case 'call': {
          if (inner !== part.block) return !part.safe;
          const waits = part.args.some(
            (argument) =>
              argument.kind === 'hash' &&
              argument.pairs.some(({ key }) => /^(sync|reps)/.test(literalName(key ?? undefined) ?? '')),
          );
          return alwaysRunsBlock(part.name) && !waits && (!part.receiver || literalNumber(part.receiver)! >= 1);
        }
        case 'if':
          return inner === part.condition;
        default:
          return ['program', 'block', 'assign', 'array', 'hash', 'pair', 'splat', 'template', 'range', 'not'].includes(
            part.kind,
          );
      }
    });
}
