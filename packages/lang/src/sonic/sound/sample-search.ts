import { SAMPLES, type SampleInfo } from '@tutti/protocol';
import {
  argumentError,
  classOf,
  Core,
  float,
  isNumeric,
  isTruthy,
  kindOf,
  limitError,
  LIMITS,
  methods,
  RClass,
  RHash,
  RObject,
  RProc,
  RString,
  toFloat,
  type Call,
  type Value,
} from '../../ruby/index.ts';
import { wrap } from '../notes.ts';
import { requireNumber } from '../opts.ts';
import { listItems, makeRing, plainNumber, type Ring } from '../values/ring.ts';

export const sampleNames: readonly string[] = [...SAMPLES.keys()].sort();

/** Those that Sonic Pi 4.5.1 has. A search among more would pick differently, so the rest play only by name. */
export const groupedSampleNames: readonly string[] = sampleNames.filter((name) => SAMPLES.get(name)!.group);

/** Built-in samples have no place on a disk. This stands for one where a program asks for a path. */
export const pathOf = (name: string): string => `/samples/${name}.flac`;

const nameInPath = (text: string): string => /^(?:\/samples\/)?(\w+)\.flac$/.exec(text)?.[1] ?? '';

export const SampleClass = new RClass('SonicPi::SampleBuffer', Core.Object);

export interface Slice {
  start: number;
  finish: number;
  index: number;
}

export class Sample extends RObject {
  readonly info: SampleInfo;

  constructor(readonly name: string) {
    super();
    this.info = SAMPLES.get(name)!;
  }
  get cls(): RClass {
    return SampleClass;
  }

  /** Seconds. */
  get duration(): number {
    return this.info.frames / this.info.rate;
  }

  /** From each hit to the next, as shares of the whole. */
  get onsetSlices(): Slice[] {
    const starts = this.info.onsets.map((seconds) => Math.min(1, seconds / this.duration)).filter((start) => start < 1);
    return (starts.length > 0 ? starts : [0]).map((start, index) => ({ start, finish: starts[index + 1] ?? 1, index }));
  }
}

export const evenSlice = (index: number, count: number, start = 0, finish = 1): Slice => ({
  start: start + ((finish - start) * index) / count,
  finish: start + ((finish - start) * (index + 1)) / count,
  index,
});

export function evenSlices(call: Call, count: number, start?: number, finish?: number): Slice[] {
  call.spend(200 * Math.max(0, count));
  return Array.from({ length: count }, (_, index) => evenSlice(index, count, start, finish));
}

export const sliceRing = (call: Call, slices: Slice[]): Ring => {
  call.spend(200 * slices.length);
  return makeRing(
    call,
    slices.map(({ start, finish, index }) =>
      RHash.from(Object.entries({ start: plainNumber(start), finish: plainNumber(finish), index })),
    ),
  );
};

function flattened(call: Call, values: readonly Value[], depth = 0): Value[] {
  if (depth > LIMITS.nesting) throw limitError('nesting');
  call.spend(10 * values.length);
  return values.flatMap((value) => {
    const items = listItems(value);
    return items ? flattened(call, items, depth + 1) : value === null ? [] : [value];
  });
}

function narrowed(call: Call, names: readonly string[], filter: Value): readonly string[] {
  call.spend(10 * names.length);
  if (typeof filter === 'string') return names.filter((name) => name === filter);
  if (filter instanceof Sample) return names.filter((name) => name === filter.name);
  if (isNumeric(filter))
    return names.length === 0 ? names : [names[Math.floor(wrap(requireNumber(call, filter), names.length))]!];
  if (filter instanceof RString) {
    const [part, whole] = [filter.text.toLowerCase(), nameInPath(filter.text)];
    return names.filter((name) => name === whole || name.includes(part));
  }
  if (classOf(filter) === Core.Regexp)
    return names.filter((name) => isTruthy(call.sendNow(filter, 'match?', call.string(name))));
  if (filter instanceof RProc) {
    const kept = flattened(call, [call.invokeNow(filter, call.array(names.map((name) => call.string(pathOf(name)))))]);
    return kept
      .map((path) => (path instanceof RString ? nameInPath(path.text) : ''))
      .filter((name) => SAMPLES.has(name));
  }
  throw argumentError(
    `${call.name} picks a sample by a :name, some text, a number or a pattern, not by ${kindOf(filter)}.`,
  );
}

/** The built-in samples that pass each filter in turn. */
export function findSamples(call: Call, filters: readonly Value[]): readonly string[] {
  const [first] = filters;
  if (filters.length === 1 && typeof first === 'string') return SAMPLES.has(first) ? [first] : [];
  if (filters.length === 1 && first instanceof Sample) return [first.name];
  const flat = flattened(call, filters);
  return flat.length === 0 ? [] : flat.reduce((names, filter) => narrowed(call, names, filter), groupedSampleNames);
}

export const sampleMethods = methods<Sample>(SampleClass, {
  duration: (_, self) => float(self.duration),
  num_frames: (_, self) => self.info.frames,
  num_chans: (_, self) => self.info.channels,
  sample_rate: (_, self) => float(self.info.rate),
  path: (call, self) => call.string(pathOf(self.name)),
  onset_data: (call, self) => makeRing(call, self.info.onsets.map(float)),
  'onsets (0..1)': (call, self, stretch = 1) =>
    call.array(self.onsetSlices.map(({ start }) => float(start * (isNumeric(stretch) ? toFloat(stretch) : 1)))),
  onset_slices: (call, self) => sliceRing(call, self.onsetSlices),
  'slices (0..3)': (call, _self, count = 16, start = 0, finish = 1) =>
    sliceRing(
      call,
      evenSlices(call, requireNumber(call, count), requireNumber(call, start), requireNumber(call, finish)),
    ),
  'inspect to_s': (call, { name, info, duration }) =>
    call.string(
      `#<SampleBuffer :${name}, @num_chans=${info.channels}, @num_frames=${info.frames}, @duration=${duration}>`,
    ),
});
