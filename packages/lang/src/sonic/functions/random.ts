import { RANDOM_TABLE_LENGTH } from '@tutti/instruments';
import { msg, phrase } from '@tutti/words';
import {
  add,
  anyValue,
  argumentError,
  float,
  multiply,
  NativeProc,
  number,
  optional,
  rest,
  RRange,
  RString,
  send,
  subtract,
  symbol,
  toFloat,
  truncated,
  wholeNumber,
  type Call,
  type Numeric,
  type Value,
} from '../../ruby/index.ts';
import { chosen } from '../base/chance.ts';
import { builtin, numeric, optList, settingPair, type Entry } from '../base/entry.ts';
import { requireNote } from '../base/notes.ts';
import { gatherOpts, requireNumber, rounded } from '../base/opts.ts';
import type { SonicCall } from '../base/sonic-thread.ts';
import { RANDOM_SOURCES } from '../base/random-source.ts';
import { unknownName } from '../base/unknown-name.ts';
import { listItems, plainNumber, requireList } from '../values/ring.ts';

function quantised(call: Call, value: number, step: Numeric): Numeric {
  if (!(toFloat(step) > 0)) throw argumentError(msg('The step of {name} must be more than 0.', { name: call.name }));
  return multiply(call, truncated(rounded(value / toFloat(step))), step);
}

function between(call: SonicCall, from: Value, to: Value, opts: readonly Value[] = []): Value {
  const low = requireNote(call, from);
  const [a, b] = [toFloat(low), toFloat(requireNote(call, to))];
  const step = opts.length > 0 ? (gatherOpts(call, opts).get('step') ?? null) : null;
  const value = a === b ? a : call.host.random() * Math.abs(a - b) + Math.min(a, b);
  if (step !== null) return quantised(call, value, requireNote(call, step));
  return a === b ? low : float(value);
}

function wholeBetween(call: SonicCall, from: Value, to: Value): Numeric {
  const [a, b] = [requireNote(call, from), requireNote(call, to)];
  const span = toFloat(b) - toFloat(a);
  if (span === 0) return a;
  return add(call, truncated(call.host.random() * (Math.trunc(Math.abs(span)) + 1)), span > 0 ? a : b);
}

const ends = (call: Call, range: RRange): [Value, Value] => [call.sendNow(range, 'min'), call.sendNow(range, 'max')];

function below(call: SonicCall, most: Value = 1): Value {
  if (most instanceof RRange) return between(call, ...ends(call, most));
  const limit = requireNumber(call, most);
  return float(limit === 0 ? 0 : call.host.random() * limit);
}

function wholeBelow(call: SonicCall, most: Value = 2): Value {
  if (most instanceof RRange) return wholeBetween(call, ...ends(call, most));
  const limit = toFloat(requireNote(call, most));
  return limit === 0 ? 0 : truncated(call.host.random() * limit);
}

function skip({ host }: SonicCall, draws: number): Value {
  host.settings.draws += draws;
  return float(host.randomAt(host.settings.draws));
}

function peek(call: SonicCall, value: Value): Value {
  call.host.settings.draws -= 1;
  return value;
}

const most = optional(anyValue('most'));

export const randomFunctions: Entry[] = [
  builtin({
    name: 'rrand',
    summary: phrase('A random decimal number between two numbers.'),
    example: 'play 60, amp: rrand(0.2, 1)',
    effects: ['draws'],
    params: [anyValue('from'), anyValue('to'), optList],
    opts: ['step'],
    run: between,
  }),
  builtin({
    name: 'rrand_i',
    summary: phrase('A random whole number between two numbers. Both ends can come up.'),
    example: 'play rrand_i(60, 72)',
    effects: ['draws'],
    params: [anyValue('from'), anyValue('to')],
    run: wholeBetween,
  }),
  builtin({
    name: 'rand',
    summary: phrase('A random decimal number from 0 up to 1, or up to the number that you give.'),
    example: 'play 60, pan: rand(2) - 1',
    effects: ['draws'],
    params: [most],
    run: below,
  }),
  builtin({
    name: 'rand_i',
    summary: phrase('A random whole number from 0 up to just below the number that you give. On its own it is 0 or 1.'),
    example: 'play 60 + rand_i(12)',
    effects: ['draws'],
    params: [most],
    run: wholeBelow,
  }),
  builtin({
    name: 'rdist',
    summary: phrase('A random number that is at most so far from a centre, which is 0 unless you give one.'),
    example: 'play 60, pan: rdist(0.5)',
    effects: ['draws'],
    params: [numeric('width'), rest(anyValue('centre'))],
    opts: ['step'],
    run: (call, width, args) => {
      const hasCentre = args.length > (call.hasKeywords ? 1 : 0);
      const centre = hasCentre ? requireNote(call, args.shift()!) : 0;
      return between(call, subtract(call, centre, width), add(call, centre, width), args);
    },
  }),
  builtin({
    name: 'dice',
    summary: phrase('Rolls a die: a whole number from 1 to 6, or to the number of sides that you give.'),
    example: 'play 60 + dice',
    effects: ['draws'],
    params: [optional(anyValue('sides'))],
    run: (call, sides) => wholeBetween(call, 1, sides ?? 6),
  }),
  builtin({
    name: 'one_in',
    summary: phrase('True about once in every so many times.'),
    example: '8.times do\n  sample :sn_dub if one_in(2)\n  sleep 0.5\nend',
    effects: ['draws'],
    params: [anyValue('times')],
    run: (call, times) => {
      const sides = typeof times === 'number' ? times : requireNumber(call, call.sendNow(times, 'to_i'));
      return sides >= 1 && wholeBetween(call, 1, sides) === 1;
    },
  }),
  builtin({
    name: 'choose',
    summary: phrase('One item of a list, at random.'),
    example: 'play choose([60, 64, 67])',
    effects: ['draws'],
    params: [optional(anyValue('list'))],
    run: (call, items) => {
      if (items === undefined || items === null)
        return new NativeProc((_, later = null) => send(later, 'choose'), [], 1);
      return chosen(call, listItems(items) ?? requireList(call, call.sendNow(items, 'to_a')));
    },
  }),
  builtin({
    name: 'pick',
    summary: phrase('So many items of a list, each at random. Without a list, it picks for onset: or slice:.'),
    example: 'play_pattern pick([60, 64, 67], 4)',
    effects: ['draws'],
    params: [rest(anyValue('list, count'))],
    opts: ['skip'],
    run: (_, args) =>
      listItems(args[0])
        ? send(args[0]!, 'pick', ...args.slice(1))
        : new NativeProc((_, later = null) => send(later, 'pick', ...args), args, 1),
  }),
  builtin({
    name: 'shuffle',
    summary: phrase('A list in a random order.'),
    example: 'play_pattern shuffle([60, 62, 64, 67])',
    effects: ['draws'],
    params: [anyValue('list')],
    run: (call, items) =>
      send(
        listItems(items) || items instanceof RString || typeof items === 'string' ? items : call.sendNow(items, 'to_a'),
        'shuffle',
      ),
  }),
  ...settingPair({
    name: 'random_seed',
    summaries: [
      phrase('Picks which series of random choices to follow. The same seed always gives the same ones, from here on.'),
      phrase(
        'Picks which series of random choices to follow. The same seed always gives the same ones, only inside its block.',
      ),
    ],
    example: ['42', 'play rrand_i(60, 72)'],
    effects: ['seeds'],
    params: [numeric('seed')],
    change: (call, seed) => ({
      seed: typeof seed === 'bigint' ? Number(seed % BigInt(RANDOM_TABLE_LENGTH)) : requireNumber(call, seed),
      draws: 0,
      spawns: 0,
    }),
  }),
  ...settingPair({
    name: 'random_source',
    summaries: [
      phrase(
        'Makes random numbers jump about (:white) or wander (:light_pink, :pink, :dark_pink, :perlin), from here on.',
      ),
      phrase(
        'Makes random numbers jump about (:white) or wander (:light_pink, :pink, :dark_pink, :perlin), only inside its block.',
      ),
    ],
    example: [':perlin', 'play rrand_i(60, 72)'],
    effects: ['sets'],
    params: [symbol('source')],
    change: (call, name) => {
      const source = RANDOM_SOURCES.find((known) => known === name);
      if (!source) throw unknownName(call, 'random-source', name, RANDOM_SOURCES);
      return { source };
    },
  }),
  builtin({
    name: 'current_random_seed',
    summary: phrase('A seed that would carry on the random choices from here.'),
    example: 'puts current_random_seed',
    effects: ['reads'],
    params: [],
    run: ({ host: { settings } }) => plainNumber(settings.seed + settings.draws),
  }),
  builtin({
    name: 'current_random_source',
    summary: phrase('The kind of random numbers in use.'),
    example: 'puts current_random_source',
    effects: ['reads'],
    params: [],
    run: ({ host }) => host.settings.source,
  }),
  builtin({
    name: 'rand_look',
    summary: phrase('What rand would give next, without using it up.'),
    example: 'puts rand_look, rand',
    effects: ['draws', 'seeds'],
    params: [most],
    run: (call, limit) => peek(call, below(call, limit)),
  }),
  builtin({
    name: 'rand_i_look',
    summary: phrase('What rand_i would give next, without using it up.'),
    example: 'puts rand_i_look(10), rand_i(10)',
    effects: ['draws', 'seeds'],
    params: [most],
    run: (call, limit) => peek(call, wholeBelow(call, limit)),
  }),
  builtin({
    name: 'rand_back',
    summary: phrase('Goes back one random number, or several, so that they come again.'),
    example: 'puts rand\nrand_back\nputs rand',
    effects: ['draws', 'seeds'],
    params: [optional(wholeNumber('count'))],
    run: (call, count = 1) => skip(call, -count),
  }),
  builtin({
    name: 'rand_skip',
    summary: phrase('Skips one random number, or several.'),
    example: 'rand_skip 3\nputs rand',
    effects: ['draws'],
    params: [optional(wholeNumber('count'))],
    run: (call, count = 1) => skip(call, count),
  }),
  builtin({
    name: 'rand_reset',
    summary: phrase('Starts the random numbers of this seed again from the first.'),
    example: 'puts rand\nrand_reset\nputs rand',
    effects: ['seeds'],
    params: [],
    run: ({ host }) => (host.settings.draws = 0),
  }),
  builtin({
    name: 'quantise',
    summary: phrase('Rounds a number to the nearest multiple of a step.'),
    example: 'puts quantise(0.62, 0.25)',
    effects: [],
    params: [number('value'), numeric('step')],
    run: quantised,
  }),
];
