import { isSoundFile, SAMPLES, withoutEnding, type SampleInfo } from '@tutti/instruments';
import type { ClassSample } from '@tutti/protocol';
import { msg } from '@tutti/words';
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
import { wrap } from '../base/notes.ts';
import { requireNumber } from '../base/opts.ts';
import type { SonicCall } from '../base/sonic-thread.ts';
import { listItems, makeRing, plainNumber, type Ring } from '../values/ring.ts';
import { isPath, pathOfOwn, samplesAt } from './sample-files.ts';

export const sampleNames: readonly string[] = [...SAMPLES.keys()].sort();

/** Those that Sonic Pi 4.5.1 has. A search among more would pick differently, so the rest play only by name. */
export const groupedSampleNames: readonly string[] = sampleNames.filter((name) => SAMPLES.get(name)!.group);

const nameInPath = (text: string): string => /^(?:\/samples\/)?(\w+)\.flac$/.exec(text)?.[1] ?? '';

export const SampleClass = new RClass('SonicPi::SampleBuffer', Core.Object);

export interface Slice {
  start: number;
  finish: number;
  index: number;
}

export class Sample extends RObject {
  readonly info: Omit<SampleInfo, 'group'>;

  constructor(
    readonly name: string,
    readonly own?: ClassSample,
  ) {
    super();
    this.info = own ?? SAMPLES.get(name)!;
  }
  get cls(): RClass {
    return SampleClass;
  }

  /** Samples have no place on a disk. This stands for one where a program asks for a path. */
  get path(): string {
    return this.own ? pathOfOwn(this.own) : `/samples/${this.name}.flac`;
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
    if (items) return flattened(call, items, depth + 1);
    return value === null ? [] : [value];
  });
}

const ownSample = ({ host }: SonicCall, name: string): ClassSample | undefined =>
  SAMPLES.has(name) ? undefined : host.services.samples.find((sample) => sample.name === name);

/** `name` is one that `findSamples` gave. */
export const sampleNamed = (call: SonicCall, name: string): Sample => new Sample(name, ownSample(call, name));

function namesAt(call: SonicCall, path: string): string[] {
  const { samples } = call.host.services;
  call.spend(path.length + 100 * samples.length);
  return samplesAt(path, samples).map(({ name }) => name);
}

function narrowed(call: SonicCall, names: readonly string[], filter: Value): readonly string[] {
  call.spend(10 * names.length);
  // Text and patterns are tried on a file's own name, as they would be on a disk.
  const stemOf = (name: string): string => withoutEnding(ownSample(call, name)?.file ?? name);
  if (typeof filter === 'string') return names.filter((name) => name === filter || stemOf(name) === filter);
  if (filter instanceof Sample) return names.filter((name) => name === filter.name);
  if (isNumeric(filter))
    return names.length === 0 ? names : [names[Math.floor(wrap(requireNumber(call, filter), names.length))]!];
  if (filter instanceof RString) {
    const part = filter.text.toLowerCase();
    const whole = isSoundFile(part) ? [nameInPath(filter.text), ...namesAt(call, filter.text)] : [];
    return names.filter(
      (name) => whole.includes(name) || name.includes(part) || stemOf(name).toLowerCase().includes(part),
    );
  }
  if (classOf(filter) === Core.Regexp)
    return names.filter((name) => isTruthy(call.sendNow(filter, 'match?', call.string(stemOf(name)))));
  if (filter instanceof RProc) {
    const paths = names.map((name) => call.string(sampleNamed(call, name).path));
    return flattened(call, [call.invokeNow(filter, call.array(paths))])
      .filter((path) => path instanceof RString)
      .flatMap((path) => (diskPath(path) ? namesAt(call, path.text) : nameInPath(path.text)))
      .filter((name) => SAMPLES.has(name) || ownSample(call, name));
  }
  throw argumentError(
    msg('{name} picks a sample by a :name, some text, a number or a pattern, not by {kind}.', {
      name: call.name,
      kind: kindOf(filter),
    }),
  );
}

const diskPath = (value: Value): boolean =>
  value instanceof RString && isPath(value.text) && !SAMPLES.has(nameInPath(value.text));

/** The samples that pass each filter in turn. Paths at the start choose among the class's; else the built-in come first. */
export function findSamples(call: SonicCall, filters: readonly Value[]): readonly string[] {
  const [first] = filters;
  const only = filters.length === 1 && (first instanceof Sample ? first.name : first);
  if (typeof only === 'string') return SAMPLES.has(only) || ownSample(call, only) ? [only] : [];
  const flat = flattened(call, filters);
  if (flat.length === 0) return [];
  const among = (names: readonly string[], wanted: Value[]): readonly string[] =>
    wanted.reduce<readonly string[]>((left, filter) => narrowed(call, left, filter), names);
  const paths: RString[] = [];
  // After a folder, a bare file name is a filter.
  for (const value of flat) {
    if (!diskPath(value) || (paths.length > 0 && !/[/\\]/.test((value as RString).text))) break;
    paths.push(value as RString);
  }
  if (paths.length > 0)
    return among(
      paths.flatMap(({ text }) => namesAt(call, text)),
      flat.slice(paths.length),
    );
  const builtIn = among(groupedSampleNames, flat);
  const { samples } = call.host.services;
  return builtIn.length > 0 || samples.length === 0
    ? builtIn
    : among(
        samples.map(({ name }) => name),
        flat,
      );
}

export const sampleMethods = methods<Sample>(SampleClass, {
  duration: (_, self) => float(self.duration),
  num_frames: (_, self) => self.info.frames,
  num_chans: (_, self) => self.info.channels,
  sample_rate: (_, self) => float(self.info.rate),
  path: (call, self) => call.string(self.path),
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
