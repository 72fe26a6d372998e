import type { Syntax, Value } from '@tutti/lang';
import type { ThreadGraph } from '../model/graph.ts';
import type { Cell, Strand } from './memory.ts';
import type { Path } from './path.ts';
import { Abstract } from './values.ts';

/** Gathers the ways that jump to one place: out of a loop, a block or a function. */
export class Exits {
  readonly taken: { path: Path; value: Value }[] = [];
  /** The code that it leads out of has ended. */
  isClosed = false;

  readonly strand: Strand;
  readonly graph: ThreadGraph;
  /** How many `ensure` clauses stand around it. */
  readonly ensures: number;

  constructor({ strand, path, ensures }: { strand: Strand; path: Path; ensures: readonly unknown[] }) {
    this.ensures = ensures.length;
    this.strand = strand;
    this.graph = path.graph;
  }
}

/** The variables that some code sees, and where its jumps lead. */
export interface Scope {
  readonly cells: ReadonlyMap<string, Cell>;
  readonly outer?: Scope;
  readonly break?: Exits;
  readonly next?: Exits;
  readonly return?: Exits;
  /** What `yield` calls. */
  readonly block?: Value;
}

export function cellOf(scope: Scope | undefined, name: string): Cell | undefined {
  for (; scope; scope = scope.outer) {
    const cell = scope.cells.get(name);
    if (cell) return cell;
  }
  return undefined;
}

export type Code = Syntax.Block | Syntax.NodeOf<'def'>;

/** A block, a lambda or a function, with the variables around it. */
export class Closure extends Abstract {
  constructor(
    readonly code: Code,
    readonly scope: Scope | undefined,
    /** A function has a `return` of its own, and does not take a list apart. */
    readonly isFunction: boolean,
    readonly exits?: Exits,
  ) {
    super();
  }

  /** Closures of one text over the same variables are the same. */
  override keyParts(): readonly Value[] {
    let { scope } = this;
    while (scope?.cells.size === 0) scope = scope.outer;
    const [cell] = scope?.cells.values() ?? [];
    return [this.code.from, cell?.bornAt ?? 0, this.isFunction];
  }

  get arity(): number {
    return this.code.parameters.before.length;
  }
}

/** The function that `defonce` leaves, which only gives a value. */
export class ConstantFunction extends Abstract {
  constructor(readonly value: Value) {
    super();
  }

  override keyParts(): readonly Value[] {
    return [this.value];
  }
}

/** `&:name` in place of a block. */
export class MethodBlock extends Abstract {
  constructor(readonly name: string) {
    super();
  }
}

/** A body of one statement is a sequence too, so that its line is timed. */
export const asSequence = (body: Syntax.Node): Syntax.NodeOf<'sequence'> =>
  body.kind === 'sequence'
    ? body
    : { kind: 'sequence', from: body.from, to: body.to, statements: body.from < body.to ? [body] : [] };
