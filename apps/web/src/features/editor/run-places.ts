import { diff } from '@codemirror/merge';
import { ChangeSet, Text } from '@codemirror/state';
import type { Diagnostic, TextRange } from '@tutti/protocol';

const DIFF_EFFORT = { scanLimit: 500 };
const FIRST_SURROGATE = 0xd800;

/** Finds in today's text the places of an earlier one, which was checked or run. */
export class Places {
  private readonly then: Text;
  private compared: { now: Text; changes: ChangeSet } | undefined;

  constructor(private readonly source: string) {
    this.then = Text.of(source.split('\n'));
  }

  /** The start of the line in today's text, if it has not been deleted. */
  line(line: number, now: Text): number | undefined {
    if (line < 1 || line > this.then.lines) return undefined;
    const { from, to } = this.then.line(line);
    const changes = this.changesTo(now);
    const start = changes.mapPos(from, 1);
    return start < changes.mapPos(to, -1) ? now.lineAt(Math.min(start, now.length)).from : undefined;
  }

  /** The diagnostic where it stands today, unless what it points at has been edited. */
  diagnostic(diagnostic: Diagnostic, now: Text): Diagnostic | undefined {
    const range = this.range(diagnostic, now);
    if (!range) return undefined;
    const fixRange = diagnostic.fix && this.range(diagnostic.fix, now);
    const line = now.lineAt(range.from);
    return {
      ...diagnostic,
      ...range,
      line: line.number,
      column: range.from - line.from + 1,
      fix: diagnostic.fix && fixRange && { ...diagnostic.fix, ...fixRange },
    };
  }

  private range({ from, to }: TextRange, now: Text): TextRange | undefined {
    if (to > this.then.length) return undefined;
    const start = Math.min(now.length, this.changesTo(now).mapPos(from, 1));
    const moved = { from: start, to: start + to - from };
    return now.sliceString(moved.from, moved.to) === this.source.slice(from, to) ? moved : undefined;
  }

  private changesTo(now: Text): ChangeSet {
    if (this.compared?.now !== now) this.compared = { now, changes: changesBetween(this.source, now.toString()) };
    return this.compared.changes;
  }
}

/** Compares whole lines first, so that a new line that starts like its neighbour does not split it. */
function changesBetween(then: string, now: string): ChangeSet {
  const codes = new Map<string, string>();
  const before = byLines(then, codes);
  const after = byLines(now, codes);
  const changes = diff(before.coded, after.coded, DIFF_EFFORT).flatMap((lines) => {
    const from = before.starts[lines.fromA] ?? 0;
    const removed = before.text.slice(from, before.starts[lines.toA]);
    const added = after.text.slice(after.starts[lines.fromB], after.starts[lines.toB]);
    return diff(removed, added, DIFF_EFFORT).map(({ fromA, toA, fromB, toB }) => ({
      from: from + fromA,
      to: from + toA,
      insert: added.slice(fromB, toB),
    }));
  });
  return ChangeSet.of(changes, before.text.length, '\n');
}

/** A text with every line ended, where its lines start, and one character for each line, the same for equal lines. */
function byLines(text: string, codes: Map<string, string>): { text: string; starts: number[]; coded: string } {
  const lines = text.split('\n');
  let offset = 0;
  for (const line of lines) if (!codes.has(line)) codes.set(line, String.fromCharCode(codes.size % FIRST_SURROGATE));
  return {
    text: `${text}\n`,
    starts: [0, ...lines.map((line) => (offset += line.length + 1))],
    coded: lines.map((line) => codes.get(line)).join(''),
  };
}

const RUNS_KEPT = 8;

/** The `Places` of runs, whose texts are fetched when first needed. */
export class RunPlaces {
  private readonly runs = new Map<number, Places | undefined>();

  constructor(
    private readonly sourceOf: (run: number) => Promise<string | undefined>,
    private readonly onLoad: () => void,
  ) {}

  get(run: number | undefined): Places | undefined {
    if (run === undefined) return undefined;
    if (this.runs.has(run)) return this.runs.get(run);
    this.runs.set(run, undefined);
    for (const old of [...this.runs.keys()].slice(0, -RUNS_KEPT)) this.runs.delete(old);
    this.sourceOf(run).then(
      (source) => {
        if (source !== undefined) this.runs.set(run, new Places(source));
        this.onLoad();
      },
      () => this.runs.delete(run),
    );
    return undefined;
  }
}
