import type * as Prism from '@ruby/prism/src/nodes.js';
import type { TextRange } from '@tutti/protocol';
import type { Node, Parameters, Pattern, Target } from './tree.ts';

/** What a rule needs to turn one of Prism's nodes into ours. */
export interface PrismConverter {
  range(location: Prism.Location): TextRange;
  text(location: Prism.Location): string;
  node(node: Prism.Node): Node;
  maybe(node: Prism.Node | null): Node | null;
  /** An empty body becomes an empty sequence at the end of `owner`. */
  body(node: Prism.Node | null, owner: Prism.Node): Node;
  args(node: Prism.ArgumentsNode | null): Node[];
  target(node: Prism.Node): Target;
  pattern(node: Prism.Node): Pattern;
  parameters(node: Prism.Node | null): Parameters;
  /** Notes a range whose characters are text, not code. */
  quoted(location: Prism.Location | null): void;
}

export type Unplaced<T> = T extends unknown ? Omit<T, 'from' | 'to'> & Partial<TextRange> : never;
type PrismClass<N> = new (...args: never[]) => N;
export type Rule<T> = (node: Prism.Node, read: PrismConverter) => Unplaced<T>;

/** Rules are found by class, because minifying renames Prism's classes. */
export class ConversionRules<T> {
  private readonly byClass = new Map<unknown, Rule<T>>();

  on<const C extends PrismClass<Prism.Node>>(
    classes: C | readonly C[],
    rule: (node: InstanceType<C>, read: PrismConverter) => Unplaced<T>,
  ): this {
    for (const cls of [classes].flat()) this.byClass.set(cls, rule as Rule<T>);
    return this;
  }

  find(node: Prism.Node): Rule<T> | undefined {
    return this.byClass.get(node.constructor);
  }
}
