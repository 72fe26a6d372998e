import * as P from '@ruby/prism/src/nodes.js';
import type { TextRange } from '@tutti/protocol';
import { PATTERNS, readParameters, TARGETS } from './read-bindings.ts';
import { addControlRules } from './read-control.ts';
import { addValueRules } from './read-values.ts';
import { ConversionRules, type PrismConverter, type Rule } from './converter.ts';
import type { MovedBracket } from './spelling.ts';
import type { Node, Parameters, Pattern, Target, Tree } from './tree.ts';

/** Whatever walks the tree may recurse: it is never deeper than this. */
export const DEEPEST_TREE = 300;

/** Ends the reading of a tree that goes too deep, or that has a part which no rule knows. */
export class Unreadable extends Error {
  constructor(
    readonly reason: 'too-deep' | 'unknown',
    readonly range: TextRange,
  ) {
    super(reason);
  }
}

const NODES = new ConversionRules<Node>();
addValueRules(NODES);
addControlRules(NODES);

export class TreeConverter implements PrismConverter {
  readonly quotations: TextRange[] = [];
  readonly unsupported: Extract<Node, { kind: 'unsupported' }>[] = [];
  deepest = 0;
  private depth = 0;
  /** Where `(ring 1, 2)` really starts, by where Prism saw `ring(1, 2)` start. */
  private readonly starts: Map<number, number>;

  constructor(
    private readonly source: string,
    private readonly offset: (byte: number) => number,
    brackets: readonly MovedBracket[],
  ) {
    this.starts = new Map(brackets.map(({ name, from }) => [name, from]));
  }

  tree({ locals, statements }: P.ProgramNode): Tree {
    return { kind: 'program', locals, body: this.node(statements), from: 0, to: this.source.length };
  }

  range({ startOffset, length }: P.Location): TextRange {
    return { from: this.offset(startOffset), to: this.offset(startOffset + length) };
  }

  text(location: P.Location): string {
    const { from, to } = this.range(location);
    return this.source.slice(from, to);
  }

  quoted(location: P.Location | null): void {
    if (location) this.quotations.push(this.range(location));
  }

  node(node: P.Node): Node {
    const read = this.apply(NODES.find(node), node);
    if (read.kind === 'unsupported') this.unsupported.push(read);
    return read;
  }

  maybe(node: P.Node | null): Node | null {
    return node && this.node(node);
  }

  body(node: P.Node | null, owner: P.Node): Node {
    if (node) return this.node(node);
    const { to } = this.range(owner.location);
    return { kind: 'sequence', statements: [], from: to, to };
  }

  args(node: P.ArgumentsNode | null): Node[] {
    return (node?.arguments_ ?? []).flatMap((argument): Node | Node[] => {
      if (!(argument instanceof P.ForwardingArgumentsNode)) return this.node(argument);
      const range = this.range(argument.location);
      const local = (name: string): Node => ({ kind: 'local', name, ...range });
      return [
        { kind: 'splat', value: local('*'), ...range },
        { kind: 'hash', pairs: [{ kind: 'pair', key: null, value: local('**'), ...range }], braces: false, ...range },
      ];
    });
  }

  target(node: P.Node): Target {
    return this.apply(TARGETS.find(node), node);
  }

  pattern(node: P.Node): Pattern {
    return this.apply<Pattern>(
      PATTERNS.find(node) ?? (() => ({ kind: 'value-pattern', value: this.node(node) })),
      node,
    );
  }

  parameters(node: P.Node | null): Parameters {
    return readParameters(node, this);
  }

  private apply<T extends TextRange>(rule: Rule<T> | undefined, node: P.Node): T {
    const range = this.range(node.location);
    if (!rule) throw new Unreadable('unknown', range);
    if (++this.depth > DEEPEST_TREE) throw new Unreadable('too-deep', range);
    this.deepest = Math.max(this.deepest, this.depth);
    const read = rule(node, this) as Partial<TextRange>;
    this.depth -= 1;
    read.from ??= this.starts.get(range.from) ?? range.from;
    read.to ??= range.to;
    return read as T;
  }
}
