// Starting threads, and what they send and wait for.
import {
  asWritten,
  cuePath,
  cueQueryOf,
  functionsThat,
  KEY_PATHS,
  nameInPath,
  RHash,
  type Syntax,
  type Value,
} from '@tutti/lang';
import type { TextRange } from '@tutti/protocol';
import { msg } from '@tutti/words';
import type { ThreadGraph } from '../model/graph.ts';
import { openLoop } from './loops.ts';
import type { Strand } from './memory.ts';
import { Path } from './path.ts';
import { SETTINGS, type Reader } from './reader.ts';
import { Closure } from './scope.ts';
import { addSleep, beatLengthOf, OPEN_SLEEP, sleep, tempoOf } from './time.ts';
import {
  hasPlainOpts,
  isByChance,
  nameOf,
  oneOf,
  optionsOf,
  optOf,
  truthOf,
  UNKNOWN,
  type EvaluatedCall,
} from './values.ts';

/** Paths that belong to devices. */
const DEVICES = /^\/(midi|osc)(?![a-z])/;

function isForKeys(text: string, isSymbol: boolean): boolean {
  if (!text.startsWith('/')) return false;
  const { pattern } = cueQueryOf(text, isSymbol);
  return DEVICES.test(text) || KEY_PATHS.some((path) => pattern.matches(path));
}

/** A name that is empty or too long is an error when it runs. */
function textOf(key: Value | undefined): string | undefined {
  const text = typeof key === 'number' ? `${key}` : nameOf(key);
  return text && text.length <= 256 ? text : undefined;
}

const forEachOption = (reader: Reader, value: Value, follow: (option: Value) => void): void =>
  void reader.branch(
    isByChance(value),
    optionsOf(value).map((option) => () => follow(option)),
  );

export function send(reader: Reader, key: Value, kind: 'cue' | 'set' | 'live_loop', value: Value = UNKNOWN): void {
  const { memory, facts } = reader;
  forEachOption(reader, key, (option) => {
    const text = textOf(option);
    const path = text === undefined ? null : cuePath(text, typeof option === 'string', kind);
    if (facts.calls.has('get') && path === null) reader.write(memory.global('set:*', false), true);
    else if (facts.calls.has('get'))
      reader.write(memory.global(`set:${nameInPath(path!)}`, UNSET), reader.isInStep ? value : UNKNOWN);
    reader.add({ kind: 'cue', path, ...(kind === 'live_loop' && { own: true }) });
    if (facts.calls.has('sync_bpm')) reader.tempos.push([path, tempoAsSent(reader)]);
  });
}

const tempoAsSent = (reader: Reader): Value => (reader.read(reader.settings.density) !== 1 ? UNKNOWN : tempoOf(reader));

/** What a `set` key holds before it is set. No program can write this symbol. */
const UNSET = '\0unset';

export function get(reader: Reader, args: readonly Value[]): Value {
  const [key = null, second] = args;
  const given = second instanceof RHash ? null : (second ?? null);
  const otherwise = optOf(args, 'default') ?? null;
  const fallback = oneOf(optionsOf(given).map((option) => (option === null || option === false ? otherwise : option)));
  const isElsewhere = optOf(args, 'part') !== undefined || reader.path.graph.isWarp || reader.strand.runsAhead;
  if (isElsewhere || reader.read(reader.memory.global('set:*', false)) !== false) return UNKNOWN;
  const values = optionsOf(key).flatMap((option) =>
    typeof option === 'string' && /^\w+$/.test(option)
      ? optionsOf(reader.read(reader.memory.global(`set:${option}`, UNSET)))
      : [UNKNOWN],
  );
  return oneOf(values.map((value) => (value === UNSET ? fallback : value)));
}

interface SyncCall {
  at: TextRange;
  /** The argument that names the cue. */
  written: Syntax.Node | undefined;
  part: Value | undefined;
  takesTempo: boolean;
  opens?: boolean;
}

export function sync(reader: Reader, key: Value, { at, written, part, takesTempo, opens }: SyncCall): Value {
  forEachOption(reader, key, (option) => {
    const partName = nameOf(part);
    const text = (part ?? null) === null || partName !== undefined ? (textOf(option) ?? null) : null;
    const isSymbol = typeof option === 'string';
    if (text !== null && isForKeys(text, isSymbol)) {
      if (takesTempo) reader.write(reader.settings.bpm, UNKNOWN);
      return addSleep(reader, { ...OPEN_SLEEP, keyboard: asWritten(text) });
    }
    const isWritten = written?.kind === 'symbol' || written?.kind === 'string';
    reader.yieldTurn();
    reader.signals += 1;
    if (takesTempo)
      reader.write(
        reader.settings.bpm,
        text === null || partName !== undefined ? UNKNOWN : tempoSentTo(reader, text, isSymbol),
      );
    const step = {
      kind: 'sync',
      from: at.from,
      to: at.to,
      text,
      isSymbol,
      beatLength: beatLengthOf(reader),
      ...(partName !== undefined && { part: partName }),
      ...(isWritten && { nameRange: { from: written.from, to: written.to } }),
      ...(opens && { opens }),
    } as const;
    const { path } = reader;
    path.gather(step, reader.reading.source.lineAt(at.from), 'rested');
    path.clock = { ...path.clock, syncs: path.clock.syncs + 1 };
  });
  return UNKNOWN;
}

/** The tempos that the last round found such a cue to be sent at. */
function tempoSentTo(reader: Reader, text: string, isSymbol: boolean): Value {
  const { name, pattern } = cueQueryOf(text, isSymbol);
  // A name that its own text does not plainly send may be a classmate's.
  if (name !== undefined && !reader.facts.sent.has(name)) return UNKNOWN;
  const sent = reader.reading.tempos.filter(([path]) => path === null || pattern.matches(path));
  return sent.length > 0 ? oneOf(sent.map(([, tempo]) => tempo)) : UNKNOWN;
}

/** Starts a thread. Its code is read later, with the variables as they are when its parent next waits. */
export function spawn(
  reader: Reader,
  kind: ThreadGraph['kind'],
  name: string | null,
  at: TextRange,
  body: () => void,
  isSeeded = false,
): Strand | undefined {
  if (reader.path.isDead) return undefined;
  const { path, settings } = reader;
  const child = reader.newStrand(kind, name, at, reader.strand);
  child.graph.parent = reader.strands.findIndex(({ graph }) => graph === path.graph);
  child.inherited = new Map(SETTINGS.map((setting) => [settings[setting], reader.read(settings[setting])]));
  child.isInLoop = reader.isInLoop && kind !== 'live_loop';
  // A thread that is started again and again from one seed draws the same numbers each time.
  const repeatsDraws = child.isInLoop && reader.facts.reseeds && (isSeeded || reader.read(settings.seed) !== null);
  child.inherited.set(settings.seed, repeatsDraws ? UNKNOWN : null).set(settings.draws, 0);
  const { seen, doubtful, started } = path;
  child.read = () => {
    const store = new Map([...(child.store ?? path.store), ...child.inherited]);
    reader.strand = child;
    reader.path = Object.assign(new Path(child.graph, store).begin(child.graph), { seen, doubtful, started });
    reader.line = child.graph.line;
    reader.passStart = undefined;
    reader.site = undefined;
    body();
    reader.end();
  };
  reader.captures += 1;
  reader.add({ kind: 'spawn', thread: child.index });
  path.pending = [...path.pending, child];
  if (name !== null) {
    child.namesakes = path.started.filter(({ graph }) => graph.name === name && graph.kind === kind);
    path.started = [...path.started, child];
  }
  return child;
}

function openingWaits(reader: Reader, { node, args }: EvaluatedCall): void {
  const delay = optOf(args, 'delay') ?? null;
  if (truthOf(delay) !== false) sleep(reader, delay);
  const takesTempo = truthOf(optOf(args, 'sync_bpm') ?? null) !== false;
  const opt = takesTempo ? 'sync_bpm' : 'sync';
  const key = optOf(args, opt) ?? null;
  const opts = node.args.at(-1);
  const pair =
    opts?.kind === 'hash' ? opts.pairs.find((p) => p.key?.kind === 'symbol' && p.key.name === opt) : undefined;
  const wait = { at: pair ?? node.nameRange, written: pair?.value, part: optOf(args, 'part'), takesTempo, opens: true };
  if (truthOf(key) !== false) sync(reader, key, wait);
}

export function inThread(reader: Reader, call: EvaluatedCall): Value {
  const name = optOf(call.args, 'name') ?? null;
  if (!hasPlainOpts(call.args, 0) || (truthOf(name) !== false && textOf(name) === undefined))
    return reader.giveUp('threadOpts');
  spawn(
    reader,
    'in_thread',
    textOf(name) ?? null,
    call.node,
    () => {
      openingWaits(reader, call);
      reader.reading.call(reader, call.block, []);
    },
    optOf(call.args, 'seed') !== undefined,
  );
  return null;
}

const TEMPO_SETTERS = [...functionsThat('setsTempo')].filter((name) => name !== 'sync');

/** A new body for a loop that may be playing. It then has the old one's ticks and tempo, and waits for nothing. */
function takeOver(reader: Reader, call: EvaluatedCall): void {
  const { facts, settings } = reader;
  reader.forgetTicks();
  if (TEMPO_SETTERS.some((name) => facts.calls.has(name)))
    for (const setting of SETTINGS) reader.write(settings[setting], UNKNOWN);
  if (facts.reseeds) reader.write(settings.seed, UNKNOWN);
  if (call.args.length > 1) reader.branch(false, [() => openingWaits(reader, call), () => null]);
}

/** What a loop does once it has begun, given where it is written, a way to run its block, and a way to send its cue. */
type Passes = (at: TextRange, runBlock: (...args: Value[]) => Value, cue: () => void) => void;

export function liveLoop(reader: Reader, call: EvaluatedCall, passes?: Passes): Value {
  const { node, args } = call;
  const [key = null] = args;
  const name = nameOf(key);
  if (name === undefined) return key === null ? null : reader.giveUp('loopName');
  if (!hasPlainOpts(args, 1)) return reader.giveUp('loopOpts');
  const { pending } = reader.path;
  const twin = pending.find(({ graph }) => graph.kind === 'live_loop' && graph.name === name);
  // A loop that has not begun just takes the new block, provided that nothing could have come between the two.
  if (
    twin?.replace &&
    reader.path.graph === reader.strands[twin.graph.parent!]!.graph &&
    reader.path.graph.steps.slice(twin.spawnedAt).every(({ kind }) => kind !== 'fork' && kind !== 'join')
  ) {
    twin.replace(call);
    return null;
  }
  let latest = call;
  const spawnedAt = reader.path.graph.steps.length;
  const child = spawn(reader, 'live_loop', name, node, () => {
    const { block } = latest;
    const takesValue = block instanceof Closure && block.arity > 0;
    const { namesakes } = reader.strand;
    const order = reader.reading.redefined.get(name);
    const mayTakeOver = order === 'anyhow' || (order === 'in-turn' && namesakes.length > 0);
    const [init = 0, autoCue = true] = [optOf(args, 'init'), optOf(latest.args, 'auto_cue')];
    const carried = reader.memory.unshared(mayTakeOver ? UNKNOWN : init);
    if (mayTakeOver) takeOver(reader, call);
    else openingWaits(reader, call);
    const cue = (): void =>
      void reader.decide(
        autoCue,
        () => send(reader, name, 'live_loop'),
        () => null,
      );
    if (passes)
      return passes(latest.node, (...given) => reader.reading.call(reader, block, given, { wanted: true }), cue);
    const pass = (): void => {
      cue();
      const value = reader.reading.call(reader, block, takesValue ? [reader.read(carried)] : [], {
        wanted: takesValue,
      });
      if (takesValue) reader.write(carried, value);
    };
    openLoop(reader, {
      at: latest.node,
      mustRest: () => msg('The loop :{name}', { name }),
      hasPasses: true,
      exits: undefined,
      pass,
    });
  });
  if (!child) return null;
  child.spawnedAt = spawnedAt;
  child.replace = (next) => {
    latest = next;
    const { source } = reader.reading;
    const { from, to } = next.node;
    Object.assign(child.graph, { from, line: source.lineAt(from), lastLine: source.lineAt(to - 1) });
  };
  return null;
}
