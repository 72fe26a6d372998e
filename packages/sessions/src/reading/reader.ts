// The state of one round of abstract interpretation, and the moves that every construct is built from.
import { RArray, RHash, RString, type Calculator, type Source, type Syntax, type Value } from '@tutti/lang';
import type { Diagnostic, Fix, Severity, TextRange } from '@tutti/protocol';
import { BUDGET } from '../model/budget.ts';
import type { Action, Sleep, ThreadGraph } from '../model/graph.ts';
import type { AnalysisOptions } from '../model/results.ts';
import { LineLog, type Pass } from './line-log.ts';
import { Strand, type Cell, type Memory } from './memory.ts';
import { joinStores, Path } from './path.ts';
import type { Code, Exits, Scope } from './scope.ts';
import type { Survey } from './survey.ts';
import { isByChance, itemsOf, numberOf, oneOf, settled, truthOf, UNKNOWN } from './values.ts';

/** What lasts from round to round. */
export interface Reading {
  source: Source;
  facts: Survey;
  /** What `checkProgram` found. */
  mistakes: readonly Diagnostic[];
  options: AnalysisOptions;
  calculator: Calculator;
  /** Rings never change, so each is worked out once. By the call that made it. */
  rings: Map<string | undefined, Value>;
  /** Likewise sleeps of a fixed length, by beats, tempo and density. */
  sleeps: Map<string, Sleep>;
  evaluations: number;
  /** The last round's `tempos`. */
  tempos: Reader['tempos'];
  /** The recursion of the interpreter, passed in so that its files need not import each other in a ring. */
  evaluate: (reader: Reader, node: Syntax.Node, scope: Scope) => Value;
  perform: (reader: Reader, node: Syntax.Node, scope: Scope) => void;
  call: (reader: Reader, callee: Value | undefined, args: readonly Value[], use?: Use) => Value;
}

export interface Use {
  /** Whether the caller looks at the result. */
  wanted?: boolean;
  block?: Value;
}

/** The settings that time depends on. A new thread starts with its parent's. */
export const SETTINGS = ['bpm', 'density', 'sampleDefaults', 'scalesOpts'] as const;

export class Reader {
  readonly strands: Strand[] = [];
  readonly lines = new LineLog();
  readonly diagnostics = new Map<string, Diagnostic>();
  readonly settings: Record<(typeof SETTINGS)[number], Cell>;
  /** The tempo at which each cue is sent, for `sync_bpm`. */
  readonly tempos: [path: string | null, bpm: Value][] = [];
  strand: Strand;
  path: Path;
  /** The line of the statement being read. */
  line = 1;
  /** The innermost pass or function call. */
  passStart: Pass | undefined;
  /** The blocks and functions under way, outermost first. */
  readonly stack: Code[] = [];
  /** Where `raise` leads. */
  rescuer: Exits | undefined;
  /** Counts the blocks kept for later, whose variables must outlive their scope. */
  captures = 0;
  /** Counts the steps that other threads could notice. */
  signals = 0;
  /** Counts the loops found to have no way out. */
  endlessLoops = 0;
  /** The statements that come straight after such a loop, each with the loop's line. */
  readonly afterEndless = new Map<Syntax.Node, number>();
  /** Counts the ways that have ended their thread or been given up on. */
  stops = 0;
  /** The line of the latest sleep that took no time. */
  zeroSleepLine: number | undefined;
  splits = 1;
  /** A jump has left an aside, which the graph cannot show. */
  escapedAside = false;
  private stepCount = 0;
  private readonly contents = new WeakMap<object, Cell>();

  constructor(
    readonly reading: Reading,
    readonly memory: Memory,
  ) {
    const setting = (initial: Value): Cell => memory.unshared(initial);
    this.settings = {
      bpm: setting(reading.facts.calls.has('set_link_bpm!') ? UNKNOWN : 'link'),
      density: setting(1),
      sampleDefaults: setting(null),
      scalesOpts: setting(true),
    };
    this.strand = this.newStrand('main', null, { from: 0, to: reading.source.text.trimEnd().length }, undefined);
    this.path = new Path(this.strand.graph, new Map()).begin(this.strand.graph);
  }

  get facts(): Survey {
    return this.reading.facts;
  }

  get isExhausted(): boolean {
    const { evaluations, calculator } = this.reading;
    return (
      evaluations + calculator.steps / 200 > BUDGET.evaluations ||
      this.stepCount + this.path.graph.steps.length > BUDGET.steps ||
      this.strands.length > BUDGET.threads
    );
  }

  newStrand(kind: ThreadGraph['kind'], name: string | null, { from, to }: TextRange, parent?: Strand): Strand {
    const { source } = this.reading;
    const [line, lastLine] = [source.lineAt(from), source.lineAt(Math.max(from, to - 1))];
    const graph = { kind, name, from, line, lastLine, parent: parent?.index ?? null, steps: [] };
    const strand = new Strand(this.strands.length, graph, parent);
    this.strands.push(strand);
    return strand;
  }

  /** Counts a graph that has been read to its end. */
  countSteps(graph: ThreadGraph): void {
    this.stepCount += graph.steps.length;
  }

  read(cell: Cell, modulus?: number): Value {
    return this.memory.read(this.path.store, cell, this.strand, modulus);
  }

  write(cell: Cell, value: Value): void {
    if (this.path.isDead) return;
    this.contentsCell(value);
    this.memory.write(this.path.store, cell, this.strand, settled(value));
  }

  /** Where the contents of a list, hash or text are kept once it has been changed in place. */
  contentsCell(value: Value): Cell | undefined {
    if (!this.facts.mutates || !(value instanceof RArray || value instanceof RHash || value instanceof RString))
      return undefined;
    let cell = this.contents.get(value);
    if (!cell) {
      const start = itemsOf(value)?.slice(0, 4) ?? [];
      const key = `list:${value.cls.name}:${start.map((item) => (typeof item === 'string' ? item : numberOf(item))).join()}`;
      this.contents.set(value, (cell = this.memory.create(key, value, this.strand)));
    }
    return cell;
  }

  /** A value as it is now, after any changes in place. */
  current(value: Value): Value {
    const cell = this.contentsCell(value);
    return cell ? this.read(cell) : value;
  }

  add(action: Action): void {
    if (action.kind === 'cue' || action.kind === 'spawn') this.signals += 1;
    this.path.add(action, this.line);
  }

  /** The thread waits here, so the threads that it has started begin. */
  yieldTurn(): void {
    const { path } = this;
    if (path.pending.length === 0 || path.isDead || path.graph.kind === 'aside') return;
    for (const child of path.pending) {
      child.beganAt = Math.min(child.beganAt, this.memory.now);
      if (child.store) joinStores(child.store, path.store);
      else child.store = new Map(path.store);
    }
    path.pending = [];
  }

  end(): void {
    this.stops += 1;
    this.yieldTurn();
    this.path.gather({ kind: 'end' }, this.line, 'idle');
    this.path.kill();
  }

  /** Stands for code that cannot be followed: it may take any time, send any cue and change any variable. */
  giveUp(): Value {
    const { path } = this;
    if (path.isDead) return UNKNOWN;
    this.yieldTurn();
    this.signals += 1;
    this.stops += 1;
    this.lines.areComplete = false;
    if (path.graph.steps[path.rested]?.kind !== 'opaque' || path.idle >= 0) {
      for (const cell of path.store.keys()) {
        const name = cell.key?.slice(cell.key.indexOf(':') + 1);
        if (name === undefined || (this.facts.assignments.get(name) ?? 0) > 1) this.write(cell, UNKNOWN);
      }
      this.write(this.settings.bpm, UNKNOWN);
      path.gather({ kind: 'opaque' }, this.line, 'rested');
    }
    path.clock = { ...path.clock, openSleeps: path.clock.openSleeps + 1 };
    path.doubtful = true;
    return UNKNOWN;
  }

  /** Follows each of some alternatives from here, and joins what is left of them. */
  branch(byChance: boolean, alternatives: readonly (() => Value | void)[]): Value {
    if (this.path.isDead) return null;
    if (alternatives.length === 1) return alternatives[0]!() ?? null;
    this.add({ kind: 'fork', byChance });
    const { path: start, line } = this;
    const { doubtful } = start;
    this.reading.evaluations += (alternatives.length * start.store.size) / 8;
    const results = alternatives.map((follow, index) => {
      this.path = index === alternatives.length - 1 ? start : start.copy();
      this.path.doubtful ||= !byChance;
      this.line = line;
      const value = follow() ?? null;
      return { path: this.path, value };
    });
    const allGoOn = results.every(({ path }) => !path.isDead);
    const value = this.merge(results);
    if (allGoOn) this.path.doubtful = doubtful;
    return value;
  }

  decide(condition: Value, yes: () => Value | void, no: () => Value | void): Value {
    const truth = truthOf(condition);
    return this.branch(isByChance(condition), truth === undefined ? [yes, no] : [truth ? yes : no]);
  }

  merge(results: readonly { path: Path; value: Value }[]): Value {
    const live = results.filter(({ path }) => !path.isDead);
    this.path = Path.join(
      results.map(({ path }) => path),
      this.line,
    );
    return live.length === 1 ? live[0]!.value : oneOf(live.map(({ value }) => value));
  }

  /** A jump with nowhere to go is an error, which ends its thread. */
  jump(exits: Exits | undefined, value: Value): void {
    if (this.path.isDead) return;
    if (!exits || exits.isClosed || exits.strand !== this.strand) return this.end();
    if (this.path.graph.kind === 'aside' && exits.graph !== this.path.graph) this.escapedAside = true;
    else exits.taken.push({ path: this.path.copy(), value });
    this.path.kill();
  }

  /** Joins the ways that jumped with the one that arrives by itself. */
  land(exits: Exits, value: Value): Value {
    exits.isClosed = true;
    return exits.taken.length === 0 ? value : this.merge([{ path: this.path, value }, ...exits.taken]);
  }

  report(code: string, severity: Severity, range: TextRange, message: string, fix?: Fix): void {
    const key = `${code} ${range.from}`;
    if (this.diagnostics.get(key)?.severity !== 'error')
      this.diagnostics.set(key, this.reading.source.diagnostic(code, severity, range, message, fix));
  }
}
