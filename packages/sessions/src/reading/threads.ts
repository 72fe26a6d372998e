// Starting threads, and what they send and wait for.
import { asWritten, cuePath, cueQueryOf, nameInPath, type Syntax, type Value } from '@tutti/lang';
import type { TextRange } from '@tutti/protocol';
import type { ThreadGraph } from '../model/graph.ts';
import { openLoop } from './loops.ts';
import type { Strand } from './memory.ts';
import { Path } from './path.ts';
import { SETTINGS, type Reader } from './reader.ts';
import { Closure } from './scope.ts';
import { addSleep, beatLengthOf, OPEN_SLEEP, sleep, tempoOf } from './time.ts';
import { isByChance, nameOf, oneOf, optionsOf, optOf, truthOf, UNKNOWN, type EvaluatedCall } from './values.ts';

const KEYBOARD = /^\/(midi|osc)/;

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
    reader.add({ kind: 'cue', path, ...(kind === 'live_loop' && { own: true }) });
    if (facts.calls.has('sync_bpm')) reader.tempos.push([path, tempoAsSent(reader)]);
    if (!facts.calls.has('get')) return;
    if (path === null) return reader.write(memory.global('set:*', false), true);
    const cell = memory.global(`set:${nameInPath(path)}`, UNSET);
    reader.write(cell, reader.path.graph.kind === 'aside' ? UNKNOWN : value);
  });
}

const tempoAsSent = (reader: Reader): Value => (reader.read(reader.settings.density) !== 1 ? UNKNOWN : tempoOf(reader));

/** What a `set` key holds before it is set. No program can write this symbol. */
const UNSET = '\0unset';

export function get(reader: Reader, args: readonly Value[]): Value {
  const [key = null, second] = args;
  const fallback =
    optOf(args, 'default') ?? (second === undefined || optOf(args, 'part') !== undefined ? null : second);
  if (optOf(args, 'part') !== undefined || reader.read(reader.memory.global('set:*', false)) !== false) return UNKNOWN;
  const values = optionsOf(key).flatMap((option) =>
    typeof option === 'string' ? optionsOf(reader.read(reader.memory.global(`set:${option}`, UNSET))) : [UNKNOWN],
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
    if (text !== null && KEYBOARD.test(text)) return addSleep(reader, { ...OPEN_SLEEP, keyboard: asWritten(text) });
    const isSymbol = typeof option === 'string';
    const isWritten = written?.kind === 'symbol' || written?.kind === 'string';
    reader.yieldTurn();
    reader.signals += 1;
    if (takesTempo) reader.write(reader.settings.bpm, text === null ? UNKNOWN : tempoSentTo(reader, text, isSymbol));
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
  const { pattern } = cueQueryOf(text, isSymbol);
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
): Strand | undefined {
  if (reader.path.isDead) return undefined;
  const { path, settings } = reader;
  const child = reader.newStrand(kind, name, at, reader.strand);
  child.graph.parent = reader.strands.findIndex(({ graph }) => graph === path.graph);
  const inherited = SETTINGS.map((setting) => [settings[setting], reader.read(settings[setting])] as const);
  const { seen, doubtful, started } = path;
  child.read = () => {
    const store = new Map([...(child.store ?? path.store), ...inherited]);
    reader.strand = child;
    reader.path = Object.assign(new Path(child.graph, store).begin(child.graph), { seen, doubtful, started });
    reader.line = child.graph.line;
    reader.passStart = undefined;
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
  if (delay !== null) sleep(reader, delay);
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
  if (call.args.at(-1) === UNKNOWN) return reader.giveUp();
  spawn(reader, 'in_thread', textOf(optOf(call.args, 'name')) ?? null, call.node, () => {
    openingWaits(reader, call);
    reader.reading.call(reader, call.block, []);
  });
  return null;
}

/** What a loop does once it has begun, given where it is written, a way to run its block, and a way to send its cue. */
type Passes = (at: TextRange, runBlock: () => Value, cue: () => void) => void;

export function liveLoop(reader: Reader, call: EvaluatedCall, passes?: Passes): Value {
  const { node, args } = call;
  const [key = null] = args;
  const name = nameOf(key);
  if (name === undefined) return key === null ? null : reader.giveUp();
  const { pending } = reader.path;
  const twin = pending.find(({ graph }) => graph.kind === 'live_loop' && graph.name === name);
  // A loop that has not begun just takes the new block, provided that nothing could have come between the two.
  if (
    twin?.replace &&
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
    const carried = reader.memory.unshared(optOf(args, 'init') ?? 0);
    const autoCue = optOf(latest.args, 'auto_cue') ?? true;
    openingWaits(reader, call);
    const cue = (): void =>
      void reader.decide(
        autoCue,
        () => send(reader, name, 'live_loop'),
        () => null,
      );
    if (passes) return passes(latest.node, () => reader.reading.call(reader, block, [], { wanted: true }), cue);
    const pass = (): void => {
      cue();
      const value = reader.reading.call(reader, block, takesValue ? [reader.read(carried)] : [], {
        wanted: takesValue,
      });
      if (takesValue) reader.write(carried, value);
    };
    openLoop(reader, { at: latest.node, mustRest: `The loop :${name}`, hasPasses: true, exits: undefined, pass });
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
