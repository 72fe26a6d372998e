import type { TextRange } from '@tutti/protocol';
import type { Source } from '../../syntax/source.ts';
import type { Syntax } from '../../syntax/tree.ts';
import type { CallSite } from '../model/native.ts';

export class Site implements CallSite {
  readonly from: number;
  readonly to: number;
  private knownLine = 0;
  private knownOpts: CallSite['optRanges'] | undefined;

  constructor(
    readonly source: Source,
    readonly syntax: Syntax,
  ) {
    this.from = syntax.from;
    this.to = syntax.to;
  }

  get name(): string {
    return this.syntax.kind === 'call' ? this.syntax.name : '';
  }

  get nameRange(): TextRange {
    return this.syntax.kind === 'call' ? this.syntax.nameRange : { from: this.from, to: this.to };
  }

  /** The line of the call's name, which in a chain over several lines is not the first. */
  get line(): number {
    return (this.knownLine ||= this.source.lineAt(this.nameRange.from));
  }

  /** What an error marks: the call without its block, from the line of its name. */
  get marked(): TextRange {
    const { syntax, source } = this;
    if (syntax.kind !== 'call') return { from: this.from, to: Math.min(this.to, source.lineRange(this.line).to) };
    const from = source.lineAt(this.from) === this.line ? this.from : syntax.nameRange.from;
    if (syntax.block?.kind !== 'block') return { from, to: this.to };
    return { from, to: from + source.text.slice(from, syntax.block.from).trimEnd().length };
  }

  get argumentRanges(): readonly TextRange[] {
    return this.syntax.kind === 'call' ? this.syntax.args : [];
  }

  get optRanges(): CallSite['optRanges'] {
    const last = this.syntax.kind === 'call' ? this.syntax.args.at(-1) : undefined;
    const pairs = last?.kind === 'hash' ? last.pairs : [];
    return (this.knownOpts ??= new Map(
      pairs.flatMap(({ key, value }) => (key?.kind === 'symbol' ? [[key.name, { key, value }]] : [])),
    ));
  }
}
