// What each of Sonic Pi's functions does to time, threads and cues.
import { float, RArray, Ring, type Value } from '@tutti/lang';

import { bounds } from '../model/graph.ts';
import { chosen, shuffled, stepped } from './chance.ts';
import { eachOf, times } from './iterators.ts';
import { openLoop } from './loops.ts';

import { applyMethod, calculateAll, elementsOf } from './methods.ts';
import type { Reader } from './reader.ts';
import type { Rule } from './rule.ts';
import { Closure, ConstantFunction } from './scope.ts';
import { TEMPO_RULES } from './tempo-functions.ts';
import { get, inThread, liveLoop, send, spawn, sync } from './threads.ts';
import { count, resetCounts, setCount } from './ticks.ts';
import { aside, sleep } from './time.ts';
import {
  Between,
  isByChance,
  itemsOf,
  lift,
  maybe,
  nameOf,
  numberOf,
  oneOf,
  optionsOf,
  optOf,
  rangeOf,
  settled,
  soundName,
  UNKNOWN,
  Vague,
  withoutOpts,
  type EvaluatedCall,
} from './values.ts';

const runBlock: Rule = (reader, { block }, wanted) => reader.reading.call(reader, block, [], { wanted });

/** Sonic Pi's idea of "on": true, or a number but 0. */
const isOn = (value: Value): Value =>
  lift([value], ([one = null]) =>
    one instanceof Vague || one instanceof Closure ? maybe() : one === true || (numberOf(one) ?? 0) !== 0,
  );

function playPattern(reader: Reader, { node, args: [notes = null] }: EvaluatedCall, lengths: Value): void {
  const each = optionsOf(notes).flatMap((list) =>
    optionsOf(lengths).map((given) => () => {
      const beats = itemsOf(reader.current(given)) ?? [reader.current(given)].map(settled);
      eachOf(reader, node, elementsOf(reader, list), (note, index) => {
        if (note instanceof Closure) reader.reading.call(reader, note, []);
        if (note !== null && note !== 'r' && note !== 'rest')
          reader.add({ kind: 'sound', sound: 'synth', ...soundName(note) });
        sleep(reader, typeof index === 'number' ? (beats[index % beats.length] ?? null) : oneOf(beats));
      });
    }),
  );
  reader.branch(isByChance(notes) && isByChance(lengths), each);
}

/** The calls that `at` and `time_warp` make. */
function timedCalls(
  reader: Reader,
  { node, args, block }: EvaluatedCall,
  each: (delay: Value, run: () => void) => void,
): void {
  const listed = (value: Value): readonly Value[] | undefined => (rangeOf(value) ? [value] : elementsOf(reader, value));
  const delays = listed(args[0] ?? 0);
  const params = (args[1] ?? null) === null ? undefined : (listed(args[1]!) ?? [UNKNOWN]);
  eachOf(reader, node, delays, (delay, index) => {
    const values = params ?? delays ?? [UNKNOWN];
    const value = settled(typeof index === 'number' ? (values[index % values.length] ?? null) : oneOf(values));
    const arity = block instanceof Closure ? block.arity : 1;
    const given = [[], [value], [settled(delay), params ? value : index], [settled(delay), value, index]][arity] ?? [
      value,
    ];
    each(delay, () => reader.reading.call(reader, block, given));
  });
}

const warped = (reader: Reader, beats: Value, body: () => Value | void): Value =>
  aside(reader, () => sleep(reader, beats), body);

const swing: Rule = (reader, call) => {
  const { args } = call;
  const [shift, pulse, key, offset] = withoutOpts(args);
  const every = pulse ?? optOf(args, 'pulse') ?? 4;
  const ticked = count(
    reader,
    'tick',
    [key ?? optOf(args, 'tick') ?? 'swing'],
    typeof every === 'number' && every > 0 ? every : Infinity,
  );
  const place = applyMethod(reader, applyMethod(reader, ticked, '+', [offset ?? optOf(args, 'offset') ?? 0]), '%', [
    every,
  ]);
  const plain = (): Value | void => runBlock(reader, call, false);
  const late = (): Value => warped(reader, shift ?? optOf(args, 'shift') ?? float(0.1), plain);
  reader.decide(applyMethod(reader, place, '==', [0]), late, plain);
};

const listen =
  (takesTempo: boolean): Rule =>
  (reader, { node, args }) => {
    if (optOf(args, 'arg_matcher') !== undefined || optOf(args, 'bpm_sync') !== undefined) return reader.giveUp();
    return sync(reader, args[0] ?? null, { at: node, written: node.args[0], part: optOf(args, 'part'), takesTempo });
  };

function defineFunction(reader: Reader, name: Value | undefined, value: Value): void {
  const text = nameOf(name);
  reader.captures += 1;
  if (text === undefined) reader.giveUp();
  else reader.write(reader.memory.global(`function:${text}`), value);
}

const asFunction = (block: Value | undefined): Value =>
  block instanceof Closure ? new Closure(block.code, block.scope, true) : UNKNOWN;

const kernelSleep: Rule = (reader, { args }) => {
  const { min = 0, max = Infinity } = rangeOf(args[0] ?? null) ?? {};
  reader.yieldTurn();
  reader.add({ kind: 'busy', ...bounds(Math.max(0, min), max) });
};

const startAfresh: Rule = (reader, { node }) => {
  resetCounts(reader);
  for (const cell of [reader.settings.density, reader.settings.sampleDefaults, reader.settings.scalesOpts])
    reader.write(cell, node.name === 'clear' || reader.read(cell) === cell.initial ? cell.initial : UNKNOWN);
};

/** `set` keeps a copy, which later changes to the list do not reach. */
const frozen = (value: Value): Value =>
  value instanceof RArray && value.constructor === RArray ? new RArray([...value.items]) : value;

const asList = (reader: Reader, value: Value | undefined): Value =>
  lift([value ?? null], ([list = null]) => {
    const items = elementsOf(reader, list);
    if (!items) return UNKNOWN;
    return itemsOf(list) ? reader.current(list) : new Ring(items);
  });

export const RULES = new Map<string, Rule>([
  ...TEMPO_RULES,
  ['sleep', (reader, { args }) => sleep(reader, args.length === 1 ? args[0]! : UNKNOWN)],
  [
    'wait',
    (reader, call, wanted) => {
      const [first = null] = call.args;
      if (rangeOf(first)) return sleep(reader, first);
      return optionsOf(first).every((key) => typeof key === 'string')
        ? listen(false)(reader, call, wanted)
        : reader.giveUp();
    },
  ],
  ['kernel_sleep', kernelSleep],
  ['kernelSleep', kernelSleep],
  ['play_pattern', (reader, call) => playPattern(reader, call, 1)],
  ['play_pattern_timed', (reader, call) => playPattern(reader, call, call.args[1] ?? null)],
  [
    'at',
    (reader, call) =>
      timedCalls(reader, call, (delay, run) =>
        spawn(reader, 'helper', null, call.node, () => {
          sleep(reader, delay);
          return run();
        }),
      ),
  ],
  ['time_warp', (reader, call) => timedCalls(reader, call, (delay, run) => warped(reader, delay, run))],
  ['with_swing', swing],
  [
    'with_fx',
    (reader, call, wanted) => {
      const reps = optOf(call.args, 'reps');
      if (reps === undefined) return reader.reading.call(reader, call.block, [UNKNOWN], { wanted });
      times(reader, call, reps, () => UNKNOWN);
      return UNKNOWN;
    },
  ],
  [
    'with_afx',
    (reader, call) =>
      void spawn(reader, 'helper', null, call.node, () =>
        times(reader, call, optOf(call.args, 'reps') ?? 1, () => UNKNOWN),
      ),
  ],
  ['in_thread', inThread],
  ['live_loop', (reader, call) => liveLoop(reader, call)],
  [
    'loop',
    (reader, call) => {
      const exits = call.block instanceof Closure ? call.block.exits : undefined;
      const pass = (): void => void runBlock(reader, call, false);
      openLoop(reader, { at: call.node, mustRest: 'This loop', hasPasses: true, exits, pass });
    },
  ],
  ['stop', (reader) => reader.end()],
  ['raise', (reader) => reader.jump(reader.rescuer, null)],
  ['fail', (reader) => reader.jump(reader.rescuer, null)],
  ['reset', startAfresh],
  ['clear', startAfresh],
  ['cue', (reader, { args }) => send(reader, args[0] ?? null, 'cue')],
  [
    'set',
    (reader, { args: [key = null, value = null] }) => {
      send(reader, key, 'set', frozen(reader.current(value)));
      return settled(value);
    },
  ],
  ['get', (reader, { args }) => get(reader, args)],
  ['sync', listen(false)],
  ['sync_bpm', listen(true)],
  ['define', (reader, { args, block }) => defineFunction(reader, args[0], asFunction(block))],
  [
    'defonce',
    (reader, call) => {
      const value = warped(reader, 0, () => runBlock(reader, call, true));
      defineFunction(reader, call.args[0], new ConstantFunction(settled(value)));
    },
  ],
  [
    'lambda',
    (reader, { block }) => {
      reader.captures += 1;
      return asFunction(block);
    },
  ],
  [
    'proc',
    (reader, { block }) => {
      reader.captures += 1;
      return block ?? UNKNOWN;
    },
  ],
  ['uncomment', runBlock],
  [
    'on',
    (reader, call) =>
      reader.decide(
        isOn(call.args[0] ?? null),
        () => runBlock(reader, call, false),
        () => null,
      ),
  ],
  ['tick_set', (reader, { args }) => setCount(reader, args.slice(0, -1), args.at(-1) ?? 0)],
  ['tick_reset', (reader, { args }) => void setCount(reader, args, 0)],
  ['tick_reset_all', resetCounts],
  ['ring', (_, { args }) => new Ring(args.map(settled))],
  ['choose', (reader, { args }) => lift([asList(reader, args[0])], ([list = null]) => chosen(list))],
  ['shuffle', (reader, { args }) => shuffled(asList(reader, args[0]))],
  ['pick', (reader, { args: [list = null, ...rest] }) => applyMethod(reader, list, 'pick', rest)],
  ['inc', (reader, { args }) => applyMethod(reader, args[0] ?? null, '+', [1])],
  ['dec', (reader, { args }) => applyMethod(reader, args[0] ?? null, '-', [1])],
  [
    'quantise',
    (reader, { args }) =>
      args[0] instanceof Between ? stepped(args[0], args[1] ?? null) : calculateAll(reader, 'quantise', args),
  ],
]);
