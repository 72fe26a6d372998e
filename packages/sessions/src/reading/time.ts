// How abstract threads pass time.
import { float, type Value } from '@tutti/lang';
import { Fraction } from '@tutti/time';
import { bounds, lcm, upper, type Sleep, type ThreadGraph } from '../model/graph.ts';
import type { Reader } from './reader.ts';
import { Between, isByChance, numberOf, oneOf, OneOf, optionsOf, rangeOf, UNKNOWN } from './values.ts';

const MINUTE = Fraction.of(60);
const FINEST_GRAIN = 1e13;
const LONGEST_SLEEP = 1e9;

/** The thread's beats a minute, before density. */
export function tempoOf(reader: Reader): Value {
  const { bpm: shared = 60, tempoLock } = reader.reading.options;
  const own = tempoLock ? 'link' : reader.read(reader.settings.bpm);
  reader.tempoUse.own ||= own !== 'link';
  reader.tempoUse.room ||= own === UNKNOWN || optionsOf(own).includes('link');
  if (own instanceof OneOf) return oneOf(own.options.map((bpm) => (bpm === 'link' ? float(shared) : bpm)));
  return own === 'link' ? float(shared) : own;
}

/** For showing seconds as beats. Where the tempo varies, it is the room's. */
export const beatLengthOf = (reader: Reader): number =>
  60 / (numberOf(tempoOf(reader)) || (reader.reading.options.bpm ?? 60));

const isSpeed = (value: number | undefined): value is number => value !== undefined && value >= 1e-6 && value <= 1e6;

function grainOf(...ends: Fraction[]): number | null {
  const grain = ends.reduce((all, end) => lcm(all, Number(end.denominator)), 1);
  return grain <= FINEST_GRAIN ? grain : null;
}

export const OPEN_SLEEP: Sleep = { kind: 'sleep', min: 0, max: null, beats: bounds(0, Infinity), grain: 1 };

function measure({ reading: { sleeps } }: Reader, beats: Value, bpm: Value, density: Value): Sleep {
  const key = `${numberOf(beats)} ${numberOf(bpm)} ${numberOf(density)}`;
  const sleep = sleeps.get(key) ?? sleepOf(beats, bpm, density);
  if (!key.includes('undefined')) sleeps.set(key, sleep);
  return sleep;
}

function sleepOf(beats: Value, bpm: Value, density: Value): Sleep {
  const [length, tempo, squeeze] = [rangeOf(beats), rangeOf(bpm), rangeOf(density)];
  if (!length || Math.abs(length.min) > LONGEST_SLEEP) return OPEN_SLEEP;
  const isOpen = length.max > LONGEST_SLEEP;
  if (!isSpeed(squeeze?.min) || !isSpeed(squeeze.max))
    return length.max === 0 ? { ...OPEN_SLEEP, max: 0, beats: bounds(0, 0) } : OPEN_SLEEP;
  const isExact = length.min === length.max && squeeze.min === squeeze.max;
  const end = (count: number, isLeast: boolean): [Fraction, Fraction | undefined] => {
    const faster = isLeast === count >= 0 ? 'max' : 'min';
    const plain = Fraction.from(count).over(Fraction.from(squeeze[faster]));
    const speed = tempo?.[faster];
    if (count === 0) return [plain, plain];
    return [plain, isSpeed(speed) ? plain.times(MINUTE.over(Fraction.from(speed))) : undefined];
  };
  const low = end(length.min, true);
  const [fewest, least = Fraction.ZERO] = low;
  const high = (): typeof low => (isExact && tempo?.min === tempo?.max ? low : end(length.max, false));
  const [most, longest] = isOpen ? [] : high();
  const byChance = beats instanceof Between && beats.byChance && beats.type === 'float' && tempo?.min === tempo?.max;
  return {
    kind: 'sleep',
    min: least.value,
    max: longest?.value ?? null,
    beats: bounds(fewest.value, most?.value ?? Infinity),
    grain: grainOf(least, longest ?? least),
    ...(byChance && longest && squeeze.min === squeeze.max && { byChance }),
  };
}

export function addSleep(reader: Reader, sleep: Sleep): void {
  const { path, line } = reader;
  if (path.isDead) return;
  reader.yieldTurn();
  if (sleep.beats.min === 0 && sleep.beats.max === 0) {
    reader.zeroSleepLine = line;
    return path.add(sleep, line);
  }
  path.gather(sleep, line, 'rested');
  const { min, max, minBeats, maxBeats, openSleeps, syncs } = path.clock;
  path.clock = {
    min: min + sleep.min,
    max: max + (sleep.max ?? sleep.min),
    minBeats: minBeats + sleep.beats.min,
    maxBeats: maxBeats + (sleep.beats.max ?? sleep.beats.min),
    openSleeps: openSleeps + Number(upper(sleep) === Infinity),
    syncs,
  };
  reader.mayRaise();
}

export function sleep(reader: Reader, beats: Value): void {
  const [bpm, density] = [tempoOf(reader), reader.read(reader.settings.density)];
  const tempos = bpm instanceof OneOf && bpm.options.length * optionsOf(beats).length <= 16 ? bpm.options : [bpm];
  if (!(beats instanceof OneOf) && tempos.length === 1) return addSleep(reader, measure(reader, beats, bpm, density));
  reader.branch(
    isByChance(beats) && tempos.length === 1,
    optionsOf(beats).flatMap((length) =>
      tempos.map((tempo) => () => addSleep(reader, measure(reader, length, tempo, density))),
    ),
  );
}

/** Reads code that runs at once but at another virtual time, which the thread comes back from. */
export function aside(reader: Reader, shift: () => void, body: () => Value | void): Value {
  if (reader.path.isDead) return UNKNOWN;
  const { line, signals, escapedAside } = reader;
  const outer: ThreadGraph = reader.path.graph;
  const { graph, index } = reader.newStrand('aside', null, { from: outer.from, to: outer.from });
  graph.parent = reader.strands.findIndex((strand) => strand.graph === outer);
  reader.add({ kind: 'spawn', thread: index });
  reader.signals = signals;
  const before = reader.path;
  reader.path = before.copy().begin(graph);
  reader.escapedAside = false;
  shift();
  const value = body() ?? null;
  const after = reader.path;
  const stopped = graph.steps.some(({ kind }) => kind === 'end' || kind === 'opaque');
  after.gather({ kind: 'end' }, line, 'idle');
  reader.countSteps(graph);
  reader.path = Object.assign(before, {
    store: after.store,
    pinned: undefined,
    hasRaised: false,
    pending: after.pending,
    started: after.started,
  });
  reader.line = line;
  if (stopped || reader.escapedAside) reader.giveUp('jumpOutOfTime');
  reader.escapedAside ||= escapedAside;
  return value;
}

export const warped = (reader: Reader, beats: Value, body: () => Value | void): Value =>
  aside(
    reader,
    () => {
      reader.path.graph.isWarp = true;
      sleep(reader, beats);
    },
    body,
  );
