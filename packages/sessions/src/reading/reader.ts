// The state of one round of abstract interpretation, and the moves that every construct is built from.
import { RArray, RHash, RObject, RString, type Calculator, type Source, type Syntax, type Value } from '@tutti/lang';
import type { Diagnostic, Fix, Severity, TextRange } from '@tutti/protocol';
import type { Message } from '@tutti/words';
import { BUDGET } from '../model/budget.ts';
import { doubtAt, type Doubt, type DoubtKind } from '../model/doubts.ts';
import type { Action, Sleep, ThreadGraph } from '../model/graph.ts';
import type { AnalysisOptions } from '../model/results.ts';
import { LineLog, type Pass } from './line-log.ts';
import { Strand, type Cell, type Memory } from './memory.ts';
import { joinStores, Path } from './path.ts';
import type { Code, Exits, Scope } from './scope.ts';
import type { Summary } from './summaries.ts';
import type { Survey } from './survey.ts';
import { isByChance, itemsOf, numberOf, OneOf, oneOf, optionsOf, same, settled, truthOf, UNKNOWN } from './values.ts';

/** What lasts from round to round. */
export interface Reading {
  source: Source;
  facts: Survey;
  /** What `checkProgram` found. */
  mistakes: readonly Diagnostic[];
  options: AnalysisOptions;
  /** Whether this text or a classmate's may change the room's tempo. */
  roomTempoVaries: boolean;
  calculator: Calculator;
  /** Rings never change, so each is worked out once. By the call that made it. */
  rings: Map<string | undefined, Value>;
  /** Likewise sleeps of a fixed length, by beats, tempo and density. */
  sleeps: Map<string, Sleep>;
  summaries: Map<object | string, Summary>;
  /** The live loops that get another body while they play: in the order of one thread, or in any order. */
  redefined: Map<string, 'in-turn' | 'anyhow'>;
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
export const SETTINGS = ['bpm', 'density', 'sampleDefaults', 'scalesOpts', 'holdsCode'] as const;

/** Tells most lists, hashes and texts apart, in the same way in every round. */
function beginningOf(value: RArray | RHash | RString): string {
  if (value instanceof RString) return value.text.slice(0, 16);
  const items = value instanceof RHash ? [...value.entries()].map(({ key }) => key) : value.items;
  return items
    .slice(0, 4)
    .map((item) => (typeof item === 'string' ? item : numberOf(item)))
    .join();
}

export class Reader {
  readonly strands: Strand[] = [];
  readonly lines = new LineLog();
  readonly diagnostics = new Map<string, Diagnostic>();
  readonly settings: Record<(typeof SETTINGS)[number] | 'seed' | 'draws', Cell>;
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
  readonly called = new Set<object>();
  /** The code that may have run without being followed. */
  readonly passedOver = new Set<Summary>();
  /** Where `raise` leads. */
  rescuer: Exits | undefined;
  /** Each reads an `ensure` clause that a jump from here would pass, outermost first. */
  ensures: readonly (() => void)[] = [];
  /** The ways that have jumped and not yet landed. */
  jumps: Path[] = [];
  /** Counts the times that code could not be followed. */
  blindSteps = 0;
  /** The statement or condition being read. */
  site: object | undefined;
  /** How many loops without a fixed count stand around this code, in its thread. */
  openLoops = 0;
  /** The line of the latest seed inside a loop. */
  seedLine: number | undefined;
  blindSpot: Doubt | undefined;
  /** While a `live_tiles` block is read, the calls that each key will make later. */
  perKey: (() => void)[] | undefined;
  /** Whose tempos its sleeps follow, and what it sets the room's to: null if that is not a constant at the start. */
  readonly tempoUse = { own: false, room: false, isRead: false, sets: [] as (number | null)[] };
  /** The last gap between two whole numbers at each comparison, and a count of the times that one has narrowed. */
  readonly gaps = new Map<string, number>();
  narrowings = 0;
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
  private readonly contents = new Map<object, Cell>();

  constructor(
    readonly reading: Reading,
    readonly memory: Memory,
  ) {
    const setting = (initial: Value): Cell => memory.unshared(initial);
    this.settings = {
      bpm: setting('link'),
      density: setting(1),
      sampleDefaults: setting(null),
      scalesOpts: setting(true),
      // A default opt may be a lambda, which every sound then calls.
      holdsCode: setting(false),
      seed: setting(null),
      draws: setting(0),
    };
    this.strand = this.newStrand('main', null, { from: 0, to: reading.source.text.trimEnd().length }, undefined);
    this.path = new Path(this.strand.graph, new Map()).begin(this.strand.graph);
  }

  get facts(): Survey {
    return this.reading.facts;
  }

  get isInLoop(): boolean {
    return this.openLoops > 0 || this.strand.isInLoop;
  }

  /** Whether this code runs at just the place in the order of events where the graph has it. */
  get isInStep(): boolean {
    return this.path.graph.kind !== 'aside' && !this.strand.runsAhead;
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
    const value = this.memory.read(this.path.store, cell, this.strand, modulus);
    if (cell.canBeTraced && modulus !== 1 && this.site && this.facts.listens) (cell.sites ??= new Set()).add(this.site);
    const pinned = this.path.pinned?.get(cell);
    return pinned === undefined ? value : pinned;
  }

  write(cell: Cell, value: Value): void {
    const { path } = this;
    if (path.isDead) return;
    if (this.facts.mutates) this.watchContents(value, 0);
    this.memory.write(path.store, cell, this.strand, settled(value));
    path.hasRaised = false;
    if (path.pinned?.has(cell)) path.pinned = undefined;
    if (cell.canBeTraced) this.traceWrite(cell, value);
  }

  private traceWrite(cell: Cell, value: Value): void {
    const listed = this.memory.valuesOf(cell);
    const values = listed && optionsOf(value).map((option) => listed.findIndex((other) => same(option, other)));
    if (!this.isInStep || values?.includes(-1)) cell.canBeTraced = false;
    else if (values) this.add({ kind: 'write', key: cell.key!, values, byChance: isByChance(value) });
  }

  /** A list that is kept must have its cell from now on, or a loop would miss a later change to it. */
  private watchContents(value: Value, depth: number): void {
    if (!(value instanceof RObject) || depth > 4 || this.contents.has(value)) return;
    this.contentsCell(value);
    const inside = value instanceof OneOf ? value.options : (itemsOf(value) ?? value.contents());
    this.reading.evaluations += inside.length / 16;
    for (const item of inside) this.watchContents(item, depth + 1);
  }

  /** Any list, hash or text may have been changed. */
  forgetContents(): void {
    this.reading.evaluations += this.contents.size / 4;
    for (const cell of this.contents.values()) this.write(cell, UNKNOWN);
  }

  forgetTicks(): void {
    this.strand.ticksAreLost = true;
    for (const { next } of this.strand.ticks.values()) this.write(next, UNKNOWN);
  }

  /** Where the contents of a list, hash or text are kept once it has been changed in place. */
  contentsCell(value: Value): Cell | undefined {
    if (!this.facts.mutates || !(value instanceof RArray || value instanceof RHash || value instanceof RString))
      return undefined;
    let cell = this.contents.get(value);
    if (!cell) {
      const key = `list:${value.cls.name}:${beginningOf(value)}`;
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
    path.pinned = undefined;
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
  giveUp(doubt: DoubtKind = 'unfollowedCode', name?: string): Value {
    const { path } = this;
    if (path.isDead) return UNKNOWN;
    this.yieldTurn();
    this.signals += 1;
    this.stops += 1;
    this.blindSteps += 1;
    this.lines.areComplete = false;
    this.blindSpot ??= doubtAt(this.line, this.isExhausted ? 'tooManySteps' : doubt, name);
    if (path.graph.steps[path.rested]?.kind !== 'opaque' || path.idle >= 0) {
      this.memory.goBlind(path.store, this.strand);
      for (const cell of Object.values(this.settings)) this.write(cell, UNKNOWN);
      this.forgetTicks();
      if (this.facts.calls.has('sync_bpm')) this.tempos.push([null, UNKNOWN]);
      path.gather({ kind: 'opaque' }, this.line, 'rested');
    }
    path.clock = { ...path.clock, openSleeps: path.clock.openSleeps + 1 };
    path.doubtful = true;
    return UNKNOWN;
  }

  /** Follows each of some alternatives from here, and joins what is left of them. */
  branch(byChance: boolean, alternatives: readonly (() => Value | void)[], reads?: string): Value {
    if (this.path.isDead) return null;
    if (alternatives.length === 1) return alternatives[0]!() ?? null;
    this.add(reads === undefined ? { kind: 'fork', byChance } : { kind: 'fork', byChance, reads });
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
    const leadsNowhere = !exits || exits.isClosed || exits.strand !== this.strand;
    const { ensures } = this;
    for (let depth = ensures.length - 1; depth >= (leadsNowhere ? 0 : exits.ensures); depth--) {
      this.ensures = ensures.slice(0, depth);
      ensures[depth]!();
    }
    this.ensures = ensures;
    if (this.path.isDead) return;
    if (leadsNowhere) return this.end();
    if (this.path.graph.kind === 'aside' && exits.graph !== this.path.graph) this.escapedAside = true;
    else {
      const path = this.path.copy();
      exits.taken.push({ path, value });
      this.jumps.push(path);
    }
    this.path.kill();
  }

  /** Inside a `begin`, an error may strike here, and lead to its `rescue` with everything as it is now. */
  mayRaise(): void {
    if (!this.rescuer || this.path.hasRaised) return;
    const { doubtful } = this.path;
    this.branch(false, [() => this.jump(this.rescuer, null), () => null]);
    this.path.doubtful = doubtful;
    this.path.hasRaised = true;
  }

  /** Joins the ways that jumped with the one that arrives by itself. */
  land(exits: Exits, value: Value): Value {
    this.close(exits);
    return exits.taken.length === 0 ? value : this.merge([{ path: this.path, value }, ...exits.taken]);
  }

  close(exits: Exits): void {
    exits.isClosed = true;
    if (exits.taken.length === 0) return;
    const landed = new Set(exits.taken.map(({ path }) => path));
    this.jumps = this.jumps.filter((path) => !landed.has(path));
  }

  report(code: string, severity: Severity, range: TextRange, words: Message, fix?: Fix): void {
    const key = `${code} ${range.from}`;
    if (this.diagnostics.get(key)?.severity !== 'error')
      this.diagnostics.set(key, this.reading.source.diagnostic(code, severity, range, words, fix));
  }
}
