import { msg, phrase } from '@tutti/words';
import {
  anyValue,
  argumentError,
  float,
  isNumeric,
  isTruthy,
  nameOf,
  number,
  optional,
  rest,
  RHash,
  RRange,
  symbol,
  toFloat,
  wholeNumber,
  type Value,
} from '../../ruby/index.ts';
import { builtin, optList, type Entry } from '../base/entry.ts';
import { requireNote } from '../base/notes.ts';
import { gatherOpts, numberOpt, requireNumber } from '../base/opts.ts';
import type { SonicCall } from '../base/sonic-thread.ts';
import { DEFAULT_TICK, look, setTick, tick } from '../base/ticks.ts';
import { copyOfHash, RMap } from '../values/map.ts';
import { listItems, makeRing, plainNumber, requireList, stretched, Ring } from '../values/ring.ts';

const items = rest(anyValue('items'));

function pairsOf(call: SonicCall, args: readonly Value[], second: 'count' | 'value'): [Value, Value][] {
  if (args.length % 2 === 1)
    throw argumentError(
      second === 'count'
        ? msg('{name} needs its values in pairs: each one, then how many times it comes.', { name: call.name })
        : msg('{name} needs its values in pairs: each one, then its value.', { name: call.name }),
    );
  return Array.from({ length: args.length / 2 }, (_, index) => [args[2 * index]!, args[2 * index + 1]!]);
}

function knitted(call: SonicCall, args: readonly Value[], itemsIn: (value: Value) => readonly Value[]): Ring {
  let length = 0;
  const runs = pairsOf(call, args, 'count').map(([value, times]) => {
    const run = stretched(call, itemsIn(value), requireNumber(call, times));
    call.reserve((length += run.length));
    return run;
  });
  return makeRing(call, ([] as Value[]).concat(...runs));
}

/** Euclid's rhythm: the shorter pile of groups is dealt onto the other until one group at most is left over. */
function euclid(hits: number, size: number): boolean[] {
  if (hits <= 0 || hits >= size) return new Array<boolean>(size).fill(hits > 0);
  let [main, mains, spare, spares] = [[true], hits, [false], size - hits];
  do {
    const joined = main.concat(spare);
    const dealt = Math.min(mains, spares);
    if (mains > spares) spare = main;
    spares = Math.abs(mains - spares);
    main = joined;
    mains = dealt;
  } while (spares > 1);
  const pattern: boolean[] = [];
  for (let step = 0; step < mains * main.length; step++) pattern.push(main[step % main.length]!);
  return spares > 0 ? pattern.concat(spare) : pattern;
}

/** A loop asks for the same few rhythms on every pass. */
const SHORT_RHYTHM = 64;
const shortRhythms = new Map<number, readonly boolean[]>();

function rhythm(hits: number, size: number): readonly boolean[] {
  if (size > SHORT_RHYTHM || hits > size) return euclid(hits, size);
  const key = hits * (SHORT_RHYTHM + 1) + size;
  if (!shortRhythms.has(key)) shortRhythms.set(key, euclid(hits, size));
  return shortRhythms.get(key)!;
}

/** Ruby's `round(14)`. From 45 up it can add an error of its own, which decides where Sonic Pi's ranges end. */
function tidied(value: number): number {
  const size = Math.abs(value);
  if (size >= 2048) return value;
  const nearest = Math.round(size * 1e14);
  return (Math.sign(value) * ((nearest + 0.5) / 1e14 <= size ? nearest + 1 : nearest)) / 1e14;
}

function steps(call: SonicCall, start: number, finish: number, step: number, inclusive: boolean): number[] {
  if (start === finish) return [];
  if (!step) throw argumentError(msg('The step of {name} cannot be 0.', { name: call.name }));
  const length = Math.ceil(Math.abs((finish - start) / step)) || 0;
  call.reserve(length);
  call.spend(Math.min(40 * length, 4_000_000));
  const direction = Math.sign(finish - start);
  const values: number[] = [];
  for (let at = start; values.length <= length + 1; at += direction * Math.abs(step)) {
    const value = tidied(at);
    const left = direction * (finish - value);
    if (!(left > 0 || (inclusive && left === 0))) break;
    values.push(value);
  }
  return values;
}

function scaledBy(call: SonicCall, start: number, count: number, factor: number): Ring {
  call.reserve(Math.abs(count));
  const ratio = count < 0 ? 1 / factor : factor;
  return makeRing(
    call,
    Array.from({ length: Math.abs(count) }, (_, index) => float(start * ratio ** index)),
  );
}

const ends = (call: SonicCall, ...values: [Value, Value]): number[] =>
  values.map((value) => toFloat(requireNote(call, value ?? 0)));

export const ringFunctions: Entry[] = [
  builtin({
    name: 'ring',
    summary: phrase('A list that goes round: after its last item comes its first again.'),
    example: 'notes = ring(60, 64, 67)\n6.times do\n  play notes.tick\n  sleep 0.25\nend',
    effects: [],
    params: [items],
    run: (call, values) => makeRing(call, values),
  }),
  builtin({
    name: 'ramp',
    summary: phrase('A list that stays on its last item once it gets there.'),
    example: '5.times do\n  play 60, amp: ramp(0.2, 0.5, 1).tick\n  sleep 0.5\nend',
    effects: [],
    params: [items],
    run: (call, values) => makeRing(call, values, 'ramp'),
  }),
  builtin({
    name: 'vector',
    summary: phrase('A list with all the methods of a ring, which gives nil past its end.'),
    example: 'puts vector(1, 2, 3).mirror',
    effects: [],
    params: [items],
    run: (call, values) => makeRing(call, values, 'vector'),
  }),
  builtin({
    name: 'map',
    summary: phrase('Names with their values, like a hash that never changes.'),
    example: 'song = map(root: 50, mode: :minor)\nplay song[:root]',
    effects: [],
    params: [items],
    run: (call, args) => {
      const [only] = args;
      if (args.length === 1 && only instanceof RMap) return only;
      return new RMap(
        args.length === 1 && only instanceof RHash
          ? copyOfHash(call, only)
          : RHash.from(pairsOf(call, args, 'value'), call),
      );
    },
  }),
  builtin({
    name: 'knit',
    summary: phrase('A ring made from pairs: an item, then how many times it comes.'),
    example: 'play_pattern knit(:c4, 3, :g4, 1)',
    effects: [],
    params: [items],
    run: (call, args) => knitted(call, args, (value) => [value]),
  }),
  builtin({
    name: 'stretch',
    summary: phrase('A ring with each item of a list repeated so many times.'),
    example: 'play_pattern stretch([:c4, :g4], 2)',
    effects: [],
    params: [items],
    run: (call, args) =>
      knitted(
        call,
        args,
        (value) =>
          listItems(value) ?? (value instanceof RRange ? requireList(call, call.sendNow(value, 'to_a')) : [value]),
      ),
  }),
  builtin({
    name: 'bools',
    summary: phrase('A ring of true and false, written as 1 and 0.'),
    example: '4.times do\n  sample :bd_haus if bools(1, 0, 1, 1).tick\n  sleep 0.5\nend',
    effects: [],
    params: [items],
    run: (call, values) =>
      makeRing(
        call,
        values.map((value) => (isNumeric(value) ? toFloat(value) !== 0 : isTruthy(value))),
      ),
  }),
  builtin({
    name: 'spread',
    summary: phrase('A ring of true and false with some hits spread as evenly as they can be over some steps.'),
    example: '8.times do\n  sample :bd_haus if spread(3, 8).tick\n  sleep 0.25\nend',
    effects: [],
    params: [wholeNumber('hits'), wholeNumber('steps'), optList],
    opts: ['rotate'],
    run: (call, hits, size, opts) => {
      if (hits < 0 || size < 0) throw argumentError(msg('spread needs numbers that are 0 or more.'));
      call.reserve(size);
      call.spend(12 * size);
      const pattern = rhythm(hits, size);
      const rotate = opts.length > 0 ? gatherOpts(call, opts).get('rotate') : undefined;
      if (!isNumeric(rotate) || hits === 0 || hits >= size) return new Ring(pattern);
      const starts = pattern.flatMap((hit, index) => (hit ? [index] : []));
      const start = starts[Math.ceil(Math.abs(toFloat(rotate))) % hits] ?? 0;
      return makeRing(call, pattern.slice(start).concat(pattern.slice(0, start)));
    },
  }),
  builtin({
    name: 'range',
    summary: phrase('A ring of numbers from one towards another, a step apart.'),
    example: 'play_pattern range(60, 72, 3)',
    effects: [],
    params: [anyValue('start'), anyValue('finish'), rest(anyValue('step'))],
    opts: ['step', 'inclusive'],
    run: (call, from, to, args) => {
      const given = args.length === 1 && isNumeric(args[0]) ? new Map([['step', args[0]]]) : gatherOpts(call, args);
      const [start, finish] = ends(call, from, to);
      return makeRing(
        call,
        steps(call, start!, finish!, numberOpt(call, given, 'step') ?? 1, isTruthy(given.get('inclusive'))).map(float),
      );
    },
  }),
  builtin({
    name: 'line',
    summary: phrase('A ring of numbers from one towards another, in so many equal steps.'),
    example: '8.times do\n  play 60, pan: line(-1, 1, steps: 8).tick\n  sleep 0.25\nend',
    effects: [],
    params: [anyValue('start'), anyValue('finish'), optList],
    opts: ['steps', 'inclusive'],
    run: (call, from, to, opts) => {
      const [start, finish] = ends(call, from, to) as [number, number];
      if (start === finish) return makeRing(call, []);
      const given = gatherOpts(call, opts);
      const count = numberOpt(call, given, 'steps') ?? 4;
      if (count <= 0)
        throw argumentError(msg('steps: must be more than 0.'), { range: call.site.optRanges.get('steps')?.value });
      const step = (finish - start) / (isTruthy(given.get('inclusive')) ? count - 1 || 1 : count);
      return makeRing(
        call,
        steps(call, 0, count, 1, false).map((index) => float(index * step + start)),
      );
    },
  }),
  builtin({
    name: 'doubles',
    summary: phrase('A ring of so many numbers, each twice the one before.'),
    example: 'puts doubles(1, 4)',
    effects: [],
    params: [number('start'), optional(wholeNumber('count'))],
    run: (call, start, count = 1) => scaledBy(call, start, count, 2),
  }),
  builtin({
    name: 'halves',
    summary: phrase('A ring of so many numbers, each half the one before.'),
    example: 'puts halves(1, 4)',
    effects: [],
    params: [number('start'), optional(wholeNumber('count'))],
    run: (call, start, count = 1) => scaledBy(call, start, count, 0.5),
  }),
  builtin({
    name: 'tick',
    summary: phrase(
      'Counts 0, 1, 2 and so on, one more each time. Each loop has its own count, and can have more by name.',
    ),
    example: '4.times do\n  play 60 + tick\n  sleep 0.5\nend',
    effects: ['ticks'],
    params: [rest(anyValue('name'))],
    opts: ['step', 'offset'],
    run: (call, args) => plainNumber(tick(call, args)),
  }),
  builtin({
    name: 'look',
    summary: phrase('The number that tick last gave, without counting on.'),
    example: 'tick\ntick\nputs look',
    effects: ['ticks'],
    params: [rest(anyValue('name'))],
    opts: ['offset'],
    run: (call, args) => plainNumber(look(call, args)),
  }),
  builtin({
    name: 'tick_set',
    summary: phrase('Sets the number that tick gives next.'),
    example: 'tick_set 10\nputs tick',
    effects: ['ticks'],
    params: [anyValue('name'), optional(anyValue('value'))],
    run: (call, first, second) => {
      const key = second === undefined ? undefined : nameOf(first);
      const value = key === undefined ? first : second!;
      setTick(call, key ?? DEFAULT_TICK, requireNumber(call, value), requireNumber(call, value));
      return value;
    },
  }),
  builtin({
    name: 'tick_reset',
    summary: phrase('Starts a count again from 0.'),
    example: 'tick\ntick\ntick_reset\nputs tick',
    effects: ['ticks'],
    params: [optional(symbol('name'))],
    run: ({ host }, key = DEFAULT_TICK) => {
      host.ticks.delete(key);
      return null;
    },
  }),
  builtin({
    name: 'tick_reset_all',
    summary: phrase('Starts all the counts of this loop again from 0.'),
    example: 'tick(:bar)\ntick_reset_all\nputs tick(:bar)',
    effects: ['ticks'],
    params: [],
    run: ({ host }) => {
      host.ticks.clear();
      return null;
    },
  }),
];
