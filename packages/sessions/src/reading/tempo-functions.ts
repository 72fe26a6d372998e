// The functions that set or read how long a beat is.
import { float, RHash, type Value } from '@tutti/lang';
import { Fraction } from '@tutti/time';
import { eachOf, times } from './iterators.ts';
import type { Cell } from './memory.ts';
import { applyMethod } from './methods.ts';
import type { Reader } from './reader.ts';
import type { Rule } from './rule.ts';
import { sleep, tempoOf, warped } from './time.ts';
import {
  Between,
  between,
  hasPlainOpts,
  isByChance,
  isConcrete,
  itemsOf,
  lift,
  nameOf,
  numberOf,
  optionsOf,
  optOf,
  rangeOf,
  settled,
  UNKNOWN,
  withoutOpts,
  type EvaluatedCall,
} from './values.ts';

const floatOf = (reader: Reader, value: Value): Value => applyMethod(reader, value, 'to_f', []);

/** The thread's beats a minute, density included. */
const speedOf = (reader: Reader): Value =>
  applyMethod(reader, floatOf(reader, tempoOf(reader)), '*', [reader.read(reader.settings.density)]);

const beatLength = (reader: Reader): Value => applyMethod(reader, float(60), '/', [speedOf(reader)]);

const denser = (reader: Reader, factor: Value): Value =>
  applyMethod(reader, floatOf(reader, factor), '*', [reader.read(reader.settings.density)]);

function holding(reader: Reader, cell: Cell, value: Value, body: () => Value | void): Value | void {
  const before = reader.read(cell);
  reader.write(cell, value);
  const result = body();
  reader.write(cell, before);
  return result;
}

function settingPair(
  name: string,
  setting: keyof Reader['settings'],
  valueOf: (reader: Reader, call: EvaluatedCall) => Value,
): [string, Rule][] {
  return [
    [`use_${name}`, (reader, call) => reader.write(reader.settings[setting], valueOf(reader, call))],
    [
      `with_${name}`,
      (reader, call, wanted) =>
        holding(reader, reader.settings[setting], valueOf(reader, call), () =>
          reader.reading.call(reader, call.block, [], { wanted }),
        ),
    ],
  ];
}

/** `sample_duration`, in beats or in seconds. */
function sampleLength(reader: Reader, args: readonly Value[], unit: 'beats' | 'seconds'): Value {
  const { settings, reading } = reader;
  const all = [speedOf(reader), reader.read(settings.scalesOpts), reader.read(settings.sampleDefaults), ...args];
  return lift(all, (values) => {
    const [speed, scales, defaults, ...given] = values;
    const bpm = numberOf(speed);
    if (!bpm || !(bpm > 1e-6 && bpm < 1e6) || !values.every((value) => isConcrete(value))) return UNKNOWN;
    const scalesOpts = unit === 'beats' && scales === true;
    const own = reading.options.sampleInfo?.(nameOf(given[0]) ?? '');
    if (own) {
      const rate = numberOf(optOf(given, 'rate') ?? 1) ?? NaN;
      const beats = numberOf(optOf(given, 'beat_stretch'));
      const opts = given[1] instanceof RHash ? [...given[1].entries()] : [];
      if (defaults !== null || opts.some(({ key }) => key !== 'rate' && key !== 'beat_stretch')) return UNKNOWN;
      return float(
        ((beats === undefined ? own.seconds : (beats * 60) / bpm) / Math.abs(rate)) * (scalesOpts ? bpm / 60 : 1),
      );
    }
    const entries = defaults instanceof RHash ? [...defaults.entries()] : [];
    const length = reading.calculator.apply(undefined, 'sample_duration', given, {
      tempo: { bpm, beatLength: Fraction.of(60).over(Fraction.from(bpm)) },
      sampleDefaults: new Map(entries.map(({ key, value }) => [nameOf(key) ?? '', value])),
      scalesOpts,
    });
    return length ?? UNKNOWN;
  });
}

function sampleTempo(reader: Reader, { node, args }: EvaluatedCall): Value {
  const measured = (): Value => sampleLength(reader, node.name.startsWith('use') ? args : withoutOpts(args), 'seconds');
  const seconds = node.name.startsWith('use')
    ? measured()
    : holding(reader, reader.settings.sampleDefaults, null, measured);
  const once = applyMethod(reader, float(60), '/', [seconds ?? UNKNOWN]);
  return applyMethod(reader, once, '*', [optOf(args, 'num_beats') ?? 1]);
}

const link: Rule = (reader, { args }) => {
  const quantum = rangeOf(withoutOpts(args)[0] ?? optOf(args, 'quantum') ?? 4)?.max ?? Infinity;
  reader.write(reader.settings.bpm, reader.settings.bpm.initial);
  holding(reader, reader.settings.density, 1, () => sleep(reader, new Between(0, quantum, 'float')));
};

const tuplets: Rule = (reader, { node, args, block }) => {
  const [list = null] = args;
  const [duration, swing] = [optOf(args, 'duration') ?? 1, optOf(args, 'swing') ?? 0];
  const pulse = numberOf(optOf(args, 'swing_pulse') ?? 2);
  const offset = numberOf(optOf(args, 'swing_offset') ?? 0);
  const items = itemsOf(reader.current(list))?.map((item) => reader.current(item));
  // An item that is not known may be a list, of any length.
  const isKnown = (item: Value): boolean =>
    rangeOf(item) !== undefined || itemsOf(item) !== undefined || isConcrete(item);
  // Its block could change the list while it is being played.
  if (reader.facts.mutates || !items?.every(isKnown) || !pulse || offset === undefined || !hasPlainOpts(args, 1))
    return reader.giveUp('tuplets');
  eachOf(reader, node, items, (item) => {
    if (!isKnown(item)) return reader.giveUp('tuplets');
    const inner = itemsOf(item);
    const notes = inner ?? [item];
    const swings = inner !== undefined && notes.length % pulse === 0;
    if (notes.length === 0) return;
    holding(reader, reader.settings.density, denser(reader, notes.length), () => {
      for (const [index, note] of notes.entries()) {
        const isLate = swings && (index + 1 + offset) % pulse === 0;
        const delay = isLate ? applyMethod(reader, swing, '*', [notes.length]) : 0;
        warped(reader, delay, () => reader.reading.call(reader, block, [note]));
        sleep(reader, duration);
      }
    });
  });
};

/** What is worked out from the room's tempo is not known where that tempo may change. */
const fromTempo =
  (rule: Rule): Rule =>
  (reader, call, wanted) => {
    const value = rule(reader, call, wanted);
    if (!optionsOf(reader.read(reader.settings.bpm)).includes('link')) return value;
    if (reader.reading.roomTempoVaries) return UNKNOWN;
    reader.tempoUse.isRead = true;
    return value;
  };

export const TEMPO_RULES: [string, Rule][] = [
  [
    'set_link_bpm!',
    (reader, { args }) => {
      const { graph, clock } = reader.path;
      const isAtStart =
        graph.kind === 'main' &&
        clock.max === 0 &&
        clock.openSleeps + clock.syncs === 0 &&
        !reader.isInLoop &&
        !graph.steps.some(({ kind }) => kind === 'fork');
      reader.tempoUse.sets.push((isAtStart && numberOf(args[0])) || null);
    },
  ],
  ['tuplets', tuplets],
  ['link', link],
  ['link_sync', link],
  ...settingPair('bpm', 'bpm', (_, { args }) => (args[0] === 'midi' ? 'link' : (args[0] ?? UNKNOWN))),
  ...settingPair('bpm_mul', 'density', (reader, { args }) =>
    denser(reader, reader.reading.options.tempoLock ? 1 : (args[0] ?? UNKNOWN)),
  ),
  ...settingPair('sample_bpm', 'bpm', sampleTempo),
  ...settingPair('sample_defaults', 'sampleDefaults', (_, { args }) => args[0] ?? null),
  ...settingPair('merged_sample_defaults', 'sampleDefaults', () => UNKNOWN),
  ...settingPair('arg_bpm_scaling', 'scalesOpts', (_, { args }) => args[0] ?? UNKNOWN),
  [
    'density',
    (reader, call) => {
      const [factor = null] = call.args;
      const each = optionsOf(factor).map((one) => () => {
        const range = rangeOf(one);
        const total = !range
          ? between(1, Infinity, 'integer')
          : between(Math.max(1, Math.floor(range.min)), Math.max(1, Math.floor(range.max)), 'integer');
        const indexOf = typeof one === 'number' ? undefined : float;
        holding(reader, reader.settings.density, denser(reader, settled(one)), () =>
          times(reader, call, total, indexOf),
        );
      });
      reader.branch(isByChance(factor), each);
    },
  ],
  ['current_bpm', fromTempo(speedOf)],
  ['current_beat_duration', fromTempo(beatLength)],
  ['rt', fromTempo((reader, { args }) => applyMethod(reader, args[0] ?? null, '/', [beatLength(reader)]))],
  ['bt', fromTempo((reader, { args }) => applyMethod(reader, args[0] ?? null, '*', [beatLength(reader)]))],
  ['sample_duration', fromTempo((reader, { args }) => sampleLength(reader, args, 'beats'))],
];
