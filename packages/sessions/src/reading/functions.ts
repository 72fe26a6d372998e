// What each of Sonic Pi's functions does to time, threads and cues.
import { float, RArray, RHash, Ring, RString, type Value } from '@tutti/lang';

import { msg } from '@tutti/words';
import { bounds } from '../model/graph.ts';
import { chosen, shuffled, stepped } from './chance.ts';
import { eachIn, eachOf, times } from './iterators.ts';
import { openLoop } from './loops.ts';

import { applyMethod, calculateAll, elementsOf } from './methods.ts';
import { type Reader, SETTINGS } from './reader.ts';
import type { Rule } from './rule.ts';
import { Closure, ConstantFunction } from './scope.ts';
import { draw, reseed, SEED_RULES } from './seeds.ts';
import { guarded } from './statements.ts';
import { TEMPO_RULES } from './tempo-functions.ts';
import { get, inThread, liveLoop, send, spawn, sync } from './threads.ts';
import { count, resetCounts, setCount } from './ticks.ts';
import { sleep, warped } from './time.ts';
import {
  Between,
  hasPlainOpts,
  isByChance,
  itemsOf,
  lift,
  maybe,
  nameOf,
  numberOf,
  oneOf,
  OneOf,
  optionsOf,
  optOf,
  rangeOf,
  settled,
  soundName,
  truthOf,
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
      eachIn(reader, node, list, elementsOf(reader, list), (note, index) => {
        const beats = itemsOf(reader.current(given)) ?? [reader.current(given)].map(settled);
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
    if (args.slice(1).some((arg) => arg instanceof Vague)) return reader.giveUp('syncOpts');
    if (optOf(args, 'arg_matcher') !== undefined) return reader.giveUp('unfollowed', 'arg_matcher:');
    const switched = truthOf(isOn(optOf(args, 'bpm_sync') ?? null));
    if (switched === undefined) reader.write(reader.settings.bpm, UNKNOWN);
    return sync(reader, args[0] ?? null, {
      at: node,
      written: node.args[0],
      part: optOf(args, 'part'),
      takesTempo: takesTempo || switched === true,
    });
  };

function defineFunction(reader: Reader, name: Value | undefined, value: Value): void {
  const text = nameOf(name);
  reader.captures += 1;
  if (text === undefined) reader.giveUp('functionName');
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
  const { settings, strand } = reader;
  const isClear = node.name === 'clear';
  resetCounts(reader);
  reseed(reader, isClear ? 0 : UNKNOWN);
  for (const cell of SETTINGS.filter((name) => name !== 'bpm').map((name) => settings[name]))
    reader.write(cell, isClear || !strand.inherited.has(cell) ? cell.initial : strand.inherited.get(cell)!);
};

/** `set` keeps a copy, which later changes do not reach at any depth. */
function frozen(reader: Reader, value: Value, depth = 0): Value {
  if (!reader.facts.mutates) return value;
  if (depth > 4) return UNKNOWN;
  const now = reader.current(value);
  const copy = (item: Value): Value => frozen(reader, item, depth + 1);
  if (now instanceof OneOf) return oneOf(now.options.map(copy));
  if (now instanceof RString) return new RString(now.text);
  if (now instanceof RArray) return new RArray(now.items.map(copy));
  if (now instanceof Ring) return new Ring(now.items.map(copy), now.kind);
  return now instanceof RHash ? RHash.from([...now.entries()].map((entry) => [entry.key, copy(entry.value)])) : now;
}

const defineOnce: Rule = (reader, call) => {
  const name = nameOf(call.args[0]);
  if (name === undefined || !hasPlainOpts(call.args, 1)) return reader.giveUp('defonceName');
  const define = (): void => {
    const settings = Object.values(reader.settings).map((cell) => [cell, reader.read(cell)] as const);
    // It draws from a new thread's stream.
    if (reader.read(reader.settings.seed) !== null) reader.write(reader.settings.seed, UNKNOWN);
    const value = warped(reader, 0, () => runBlock(reader, call, true));
    for (const [cell, before] of settings) reader.write(cell, before);
    defineFunction(reader, name, new ConstantFunction(settled(value)));
  };
  const known = reader.read(reader.memory.global(`function:${name}`));
  const overrides = optOf(call.args, 'override') ?? false;
  reader.decide(known, () => reader.decide(overrides, define, () => null), define);
};

const endlessLoop: Rule = (reader, call) => {
  const exits = call.block instanceof Closure ? call.block.exits : undefined;
  const pass = (): void => void runBlock(reader, call, false);
  const loop = (): Value => {
    openLoop(reader, { at: call.node, mustRest: () => msg('This loop'), hasPasses: true, exits, pass });
    return null;
  };
  if (!reader.facts.stopsLoops) return loop();
  // A StopIteration ends the loop, and any other error goes on outwards.
  const failed = (): Value => {
    reader.mayRaise();
    return null;
  };
  return guarded(reader, loop, failed);
};

const randomly =
  (name: string, byChance: Rule): Rule =>
  (reader, call, wanted) =>
    draw(
      reader,
      undefined,
      name,
      call.args.map((arg) => reader.current(arg)),
      () => byChance(reader, call, wanted) ?? null,
    );

const repsOf = (args: readonly Value[]): Value | undefined =>
  hasPlainOpts(args, 1) ? (optOf(args, 'reps') ?? undefined) : UNKNOWN;

const asList = (reader: Reader, value: Value | undefined): Value =>
  lift([value ?? null], ([list = null]) => {
    const items = elementsOf(reader, list);
    if (!items) return UNKNOWN;
    return itemsOf(list) ? reader.current(list) : new Ring(items);
  });

export const RULES = new Map<string, Rule>([
  ...TEMPO_RULES,
  ...SEED_RULES,
  ['sleep', (reader, { args }) => sleep(reader, args.length === 1 ? args[0]! : UNKNOWN)],
  [
    'wait',
    (reader, call, wanted) => {
      const [first = null] = call.args;
      if (rangeOf(first)) return sleep(reader, first);
      return optionsOf(first).every((key) => typeof key === 'string')
        ? listen(false)(reader, call, wanted)
        : reader.giveUp('sleepOrSync');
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
      const reps = repsOf(call.args);
      if (reps === undefined) return reader.reading.call(reader, call.block, [UNKNOWN], { wanted });
      times(reader, call, reps, () => UNKNOWN);
      return UNKNOWN;
    },
  ],
  [
    'with_afx',
    (reader, call) =>
      void spawn(reader, 'helper', null, call.node, () => times(reader, call, repsOf(call.args) ?? 1, () => UNKNOWN)),
  ],
  ['in_thread', inThread],
  ['live_loop', (reader, call) => liveLoop(reader, call)],
  ['loop', endlessLoop],
  ['stop', (reader) => reader.end()],
  ['raise', (reader) => reader.jump(reader.rescuer, null)],
  ['fail', (reader) => reader.jump(reader.rescuer, null)],
  ['reset', startAfresh],
  ['clear', startAfresh],
  ['cue', (reader, { args }) => send(reader, args[0] ?? null, 'cue')],
  [
    'set',
    (reader, { args: [key = null, value = null] }) => {
      send(reader, key, 'set', frozen(reader, value));
      return settled(value);
    },
  ],
  ['get', (reader, { args }) => get(reader, args)],
  ['sync', listen(false)],
  ['sync_bpm', listen(true)],
  ['define', (reader, { args, block }) => defineFunction(reader, args[0], asFunction(block))],
  ['defonce', defineOnce],
  ['use_sync_rule', () => null],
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
  [
    'choose',
    randomly('choose', (reader, { args }) => lift([asList(reader, args[0])], ([list = null]) => chosen(list))),
  ],
  [
    'shuffle',
    randomly('shuffle', (reader, { args }) =>
      args[0] instanceof RString ? UNKNOWN : shuffled(asList(reader, args[0])),
    ),
  ],
  ['pick', (reader, { args: [list = null, ...rest] }) => applyMethod(reader, list, 'pick', rest)],
  ['inc', (reader, { args }) => applyMethod(reader, args[0] ?? null, '+', [1])],
  ['dec', (reader, { args }) => applyMethod(reader, args[0] ?? null, '-', [1])],
  [
    'quantise',
    (reader, { args }) =>
      args[0] instanceof Between ? stepped(args[0], args[1] ?? null) : calculateAll(reader, 'quantise', args),
  ],
]);
