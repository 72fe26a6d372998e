// From a text to its outline: abstract interpretation, in rounds until it knows which variables threads share.
import { Calculator, checkProgram, cueQueryOf, Source, DeclaredNames, type Parser, type Syntax } from '@tutti/lang';
import type { Outline, ThreadGraph } from '../model/graph.ts';
import type { AnalysisOptions } from '../model/results.ts';
import { call, newCells } from './bindings.ts';
import { isBuiltIn } from './calls.ts';
import { evaluate, perform } from './evaluate.ts';
import { Memory, type Sharing, type Strand } from './memory.ts';
import { Reader, type Reading } from './reader.ts';
import { body } from './statements.ts';
import { survey } from './survey.ts';
import { same } from './values.ts';

const ROUNDS = 6;

function readOnce(reading: Reading, tree: Syntax.Tree, memory: Memory, gaveUp: boolean): Reader {
  const reader = new Reader(reading, memory);
  if (gaveUp) reader.giveUp();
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

function readFully(reading: Reading, tree: Syntax.Tree): Reader {
  const sharing: Sharing = new Map();
  for (let round = 0; ; round++) {
    const memory = new Memory(sharing, round >= ROUNDS - 2);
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
    if (round === ROUNDS || (!memory.learn(round) && temposHold)) return reader;
  }
}

const shapeOf = ({ steps }: ThreadGraph): string =>
  JSON.stringify(
    steps
      .filter(({ kind }) => kind !== 'line' && kind !== 'sound')
      .map((step) => ({ ...step, next: step.next.length, thread: 0 })),
  );

/** A live loop that is defined again with other steps changes while it plays. */
function markRedefinitions(strands: readonly Strand[]): void {
  const byName = new Map<string, Strand[]>();
  for (const strand of strands) {
    const { kind, name } = strand.graph;
    if (kind === 'live_loop' && !byName.get(name!)?.push(strand)) byName.set(name!, [strand]);
  }
  for (const loops of byName.values()) {
    const mayMeet = loops.some(({ namesakes, parent }) => namesakes.length > 0 || parent !== loops[0]!.parent);
    if (mayMeet && new Set(loops.map(({ graph }) => shapeOf(graph))).size > 1)
      for (const { graph } of loops) graph.redefined = true;
  }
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
export function outline(parser: Parser, text: string, options: AnalysisOptions = {}): Outline {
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
  const facts = survey(tree, isBuiltIn);
  const calculator = new Calculator();
  const reader = readFully(
    {
      source,
      facts,
      mistakes: diagnostics,
      options,
      calculator,
      rings: new Map(),
      sleeps: new Map(),
      evaluations: 0,
      tempos: [],
      evaluate,
      perform,
      call,
    },
    tree,
  );
  markRedefinitions(reader.strands);
  if (!reader.lines.areComplete) reader.lines.addSkipped(facts.statements.map((from) => source.lineAt(from)));
  for (const [statement, loopLine] of reader.afterEndless) {
    const line = source.lineAt(statement.from);
    if (reader.lines.has(line) && line !== loopLine) continue;
    const message = `This code never plays, because the loop on line ${loopLine} never ends. To play both at once, make that loop a live_loop.`;
    reader.report(
      'unreachable',
      'warning',
      { from: statement.from, to: Math.min(statement.to, source.lineRange(line).to) },
      message,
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
  return {
    text,
    rule: (facts.calls.has('use_sync_rule') && names().rule) || null,
    threads,
    lines: reader.lines.facts(),
    ownNames: [...ownNames],
    listens: facts.listens,
    isComplete: reader.lines.areComplete,
    diagnostics: [...diagnostics, ...reader.diagnostics.values()],
  };
}
