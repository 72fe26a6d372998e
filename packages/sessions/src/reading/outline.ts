// From a text to its outline: abstract interpretation, in rounds until it knows which variables threads share.
import {
  Calculator,
  checkProgram,
  cueQueryOf,
  DeclaredNames,
  functionsThat,
  literalName,
  Source,
  type Parser,
  type Syntax,
} from '@tutti/lang';
import { msg } from '@tutti/words';
import { BUDGET } from '../model/budget.ts';
import type { Outline, ThreadGraph, SharedVariable, TempoUse } from '../model/graph.ts';
import type { AnalysisOptions } from '../model/results.ts';
import { call, newCells } from './bindings.ts';
import { causalityFaults } from './causality.ts';
import { cueSites } from './cue-sites.ts';
import { evaluate, perform } from './evaluate.ts';
import { Memory, noSharing, type Cell, type Strand } from './memory.ts';
import { Reader, type Reading } from './reader.ts';
import { body } from './statements.ts';
import { survey, type Survey } from './survey.ts';
import { same } from './values.ts';

const ROUNDS = 6;

function readOnce(reading: Reading, tree: Syntax.Tree, memory: Memory, gaveUp: boolean): Reader {
  const reader = new Reader(reading, memory);
  const { alias } = reading.facts.code;
  if (alias) reader.line = reading.source.lineAt(alias.from);
  if (gaveUp || alias) reader.giveUp(alias ? 'redefinedBuiltIn' : 'tangled');
  else body(reader, tree.body, { cells: newCells(reader, tree) }, false);
  reader.end();
  reader.countSteps(reader.strand.graph);
  for (const strand of reader.strands) {
    if (!strand.read) continue;
    strand.read();
    reader.countSteps(strand.graph);
  }
  return reader;
}

/** Whether code that is not followed could change a cell. A local that is assigned just once is safe after that. */
function isExposed({ key, wroteAt }: Cell, { assignments, mutates }: Survey): boolean {
  if (key === null) return false;
  const [kind, name = ''] = key.split(':');
  if (kind === 'set' || kind === 'variable') return true;
  if (kind === 'list') return mutates;
  const count = assignments.get(name) ?? 0;
  return count > 1 || (count === 1 && wroteAt < 0 && kind !== 'function');
}

function readFully(reading: Reading, tree: Syntax.Tree): Reader {
  const sharing = noSharing();
  for (let round = 0; ; round++) {
    const memory = new Memory(sharing, round >= ROUNDS - 2, (cell) => isExposed(cell, reading.facts));
    let reader: Reader;
    try {
      reader = readOnce(reading, tree, memory, round === ROUNDS);
    } catch (error) {
      // Deep code inside deep calls can use up the host's stack before any budget.
      if (!(error instanceof Error) || !/call stack|recursion/.test(error.message)) throw error;
      return readOnce(reading, tree, memory, true);
    }
    const { tempos } = reading;
    const temposHold =
      tempos.length === reader.tempos.length && tempos.every(([, bpm], index) => same(bpm, reader.tempos[index]![1]));
    reading.tempos = reader.tempos;
    const loopsHold = !findRedefinitions(reader.strands, reading.redefined);
    if (round === ROUNDS || (!memory.learn(round) && temposHold && loopsHold)) return reader;
    // What used up the budget may be cheaper to read once the shared variables are given up on.
    if (reader.isExhausted && round < ROUNDS - 2) {
      round = ROUNDS - 3;
      reading.evaluations = BUDGET.evaluations / 2;
    }
  }
}

const shapeOf = ({ steps }: ThreadGraph): string =>
  JSON.stringify(
    steps
      .filter(({ kind }) => kind !== 'line' && kind !== 'sound')
      .map((step) => ({ ...step, next: step.next.length, thread: 0 })),
  );

/** A live loop that is defined again with other steps changes while it plays. It says whether it found a new one. */
function findRedefinitions(strands: readonly Strand[], redefined: Reading['redefined']): boolean {
  const byName = new Map<string, Strand[]>();
  for (const strand of strands) {
    const { kind, name } = strand.graph;
    if (kind === 'live_loop' && !byName.get(name!)?.push(strand)) byName.set(name!, [strand]);
  }
  let isNew = false;
  for (const [name, loops] of byName) {
    if (loops.length === 1) continue;
    const isInTurn = loops.every(({ parent, repeats }) => parent === loops[0]!.parent && !repeats && !parent!.isInLoop);
    const mayMeet = !isInTurn || loops.some(({ namesakes }) => namesakes.length > 0);
    if (!redefined.has(name) && mayMeet && new Set(loops.map(({ graph }) => shapeOf(graph))).size > 1) {
      redefined.set(name, isInTurn ? 'in-turn' : 'anyhow');
      isNew = true;
    }
    if (redefined.has(name)) for (const { graph } of loops) graph.redefined = true;
  }
  return isNew;
}

const TEMPO_READERS = functionsThat('readsTempo');

function tempoUseOf({ tempoUse: { own, room, sets }, facts, blindSpot }: Reader): TempoUse {
  let follows: TempoUse['follows'] = own ? 'some' : 'all';
  if (!room) follows = 'none';
  else if ([...TEMPO_READERS].some((name) => facts.calls.has(name))) follows = 'unclear';
  if (!facts.calls.has('set_link_bpm!') || (sets.length === 0 && !blindSpot)) return { follows };
  return { follows, sets: sets.includes(null) || blindSpot ? null : sets.at(-1) };
}

/** The rule that a text pins, and the line on which it may change to another while it plays. */
function ruleOf({ ruleCalls }: Survey, source: Source): Pick<Outline, 'rule' | 'ruleChangesAt'> {
  const rules = ruleCalls.map(({ args }) => literalName(args[0]));
  const rule = rules.findLast((name) => name === 'together' || name === 'ordered') ?? null;
  const other = ruleCalls[rules.findIndex((name) => name !== rule)];
  return other ? { rule, ruleChangesAt: source.lineAt(other.from) } : { rule };
}

function sharedVariablesOf({ memory, facts }: Reader): SharedVariable[] {
  // A `get` may let other threads go first, which the exploration copies only for what `get` itself sees.
  return memory
    .traced()
    .map((key) => ({ key, isSetKey: key.startsWith('set:') }))
    .filter(({ isSetKey }) => isSetKey || !facts.calls.has('get'));
}

/** The threads in the text that nothing starts. */
function unstarted({ facts, strands, reading: { source } }: Reader): ThreadGraph[] {
  const started = new Set(strands.filter(({ read }) => read).map(({ graph }) => graph.from));
  return facts.threadCalls
    .filter(({ from }) => !started.has(from))
    .map(({ name, args: [first], from, to }) => ({
      kind: name === 'in_thread' ? name : 'live_loop',
      name: first?.kind === 'symbol' ? first.name : null,
      from,
      line: source.lineAt(from),
      lastLine: source.lineAt(to - 1),
      parent: 0,
      steps: [],
    }));
}

/** Reads one part. A text that does not parse gets an outline with no steps and one error. */
export const outline = (parser: Parser, text: string, options: AnalysisOptions = {}): Outline =>
  outlineAmong('unknown', parser, text, options);

/** `classmates` says whether other parts may change the room's tempo. While that is unknown, it is read both ways. */
export function outlineAmong(
  classmates: 'unknown' | 'keep-tempo' | 'change-tempo',
  parser: Parser,
  text: string,
  options: AnalysisOptions,
): Outline {
  const { sampleInfo } = options;
  const classSamples = sampleInfo ? [...new Set(text.match(/[\p{L}\d_]+/gu))].filter((word) => sampleInfo(word)) : [];
  const { tree, diagnostics } = checkProgram(parser, text, classSamples);
  if (!tree) {
    const main: ThreadGraph = { kind: 'main', name: null, from: 0, line: 1, lastLine: 1, parent: null, steps: [] };
    return {
      text,
      rule: null,
      threads: [main],
      lines: [],
      ownNames: [],
      listens: false,
      isComplete: false,
      diagnostics,
    };
  }
  const source = new Source(text);
  const facts = survey(tree);
  const calculator = new Calculator();
  const { codeSetsTempo = true } = options;
  const roomTempoVaries = codeSetsTempo && (classmates === 'change-tempo' || facts.calls.has('set_link_bpm!'));
  const reader = readFully(
    {
      source,
      facts,
      mistakes: diagnostics,
      options,
      roomTempoVaries,
      calculator,
      rings: new Map(),
      sleeps: new Map(),
      summaries: new Map(),
      redefined: new Map(),
      evaluations: 0,
      tempos: [],
      evaluate,
      perform,
      call,
    },
    tree,
  );
  // Nothing notes where a harmless stray is called from.
  if (!facts.code.hasStrays) reader.passedOver.add(facts.code.strays);
  for (const { statements } of reader.passedOver)
    reader.lines.addUnfollowed(statements.map((from) => source.lineAt(from)));
  if (!reader.lines.areComplete) reader.lines.addSkipped(facts.statements.map((from) => source.lineAt(from)));
  for (const [statement, loopLine] of reader.afterEndless) {
    const line = source.lineAt(statement.from);
    if (reader.lines.has(line) && line !== loopLine) continue;
    const words = msg(
      'This code never plays, because the loop on line {loopLine} never ends. To play both at once, make that loop a live_loop.',
      { loopLine },
    );
    reader.report(
      'unreachable',
      'warning',
      { from: statement.from, to: Math.min(statement.to, source.lineRange(line).to) },
      words,
    );
  }
  const threads = [...reader.strands.map(({ graph }) => graph), ...unstarted(reader)];
  let surveyed: DeclaredNames | undefined;
  const names = (): DeclaredNames => (surveyed ??= new DeclaredNames().add(tree));
  const ownNames = new Set<string>();
  for (const { steps } of facts.listens ? threads : []) {
    for (const step of steps) {
      const name = step.kind === 'sync' && step.text ? cueQueryOf(step.text, step.isSymbol).name : undefined;
      if (name !== undefined && (facts.sent.has(name) || names().canSend(name))) ownNames.add(name);
    }
  }
  const needsBoth = classmates === 'unknown' && codeSetsTempo && reader.tempoUse.isRead;
  return {
    text,
    ...ruleOf(facts, source),
    threads,
    lines: reader.lines.facts(),
    ownNames: [...ownNames],
    listens: facts.listens,
    isComplete: reader.lines.areComplete,
    ...(reader.blindSpot && { blindSpot: reader.blindSpot }),
    shared: sharedVariablesOf(reader),
    tempo: tempoUseOf(reader),
    ...(needsBoth && { ifTempoVaries: outlineAmong('change-tempo', parser, text, options) }),
    cueSites: cueSites(reader, [...ownNames]),
    setsLead: facts.calls.has('use_sched_ahead_time') || facts.calls.has('with_sched_ahead_time'),
    diagnostics: [
      ...diagnostics,
      ...reader.diagnostics.values(),
      ...(facts.calls.has('live_tiles') ? causalityFaults(parser, text, options) : []),
    ],
  };
}
