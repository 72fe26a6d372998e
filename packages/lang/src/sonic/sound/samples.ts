import { isSoundFile, pathEnd } from '@tutti/instruments';
import { msg } from '@tutti/words';
import { float, isNumeric, kindOf, nameOf, RHash, RProc, toFloat, type Value } from '../../ruby/index.ts';
import { wrap } from '../base/notes.ts';
import { numberOpt, optError, rounded } from '../base/opts.ts';
import type { SonicCall } from '../base/sonic-thread.ts';
import type { GivenOpts } from '../base/settings.ts';
import { describeUnknown, shortened } from '../base/unknown-name.ts';
import { SoundNode } from '../values/node.ts';
import { listItems } from '../values/ring.ts';
import { PLAYERS } from '../values/instruments.ts';
import { checkedOpts, fillDefaults, resolveOpts, spreadSlide, toNumbers } from './resolve-opts.ts';
import { isPath } from './sample-files.ts';
import {
  evenSlice,
  evenSlices,
  findSamples,
  sampleNamed,
  sampleNames,
  sliceRing,
  type Sample,
  type Slice,
} from './sample-search.ts';
import { followSound } from './synths.ts';

/** The opts that the cheap player can honour. Any other selects the full one. */
const BASIC_OPTS = new Set([
  ...['amp', 'pan', 'cutoff', 'lpf', 'hpf'].flatMap((opt) =>
    ['', '_slide', '_slide_shape', '_slide_curve'].map((end) => opt + end),
  ),
  'rate',
  'slide',
  'beat_stretch',
  'rpitch',
  'attack',
  'decay',
  'sustain',
  'release',
  'attack_level',
  'decay_level',
  'sustain_level',
  'env_curve',
]);

const SHORTCUT_OPTS = new Set(['beat_stretch', 'pitch_stretch', 'rpitch', 'onset', 'slice']);

function positiveOpt(call: SonicCall, given: GivenOpts, name: string): number | undefined {
  const value = numberOpt(call, given, name);
  if (value !== undefined && value <= 0)
    throw optError(call, name, msg('{name}: must be more than {above}, but it is {value}.', { name, value, above: 0 }));
  return value;
}

/** Turns `beat_stretch:`, `pitch_stretch:` and `rpitch:` into a rate. */
function resolveRate(call: SonicCall, sample: Sample, given: GivenOpts): void {
  const speedUp = (factor: number): void =>
    void given.set('rate', float(factor * (numberOpt(call, given, 'rate') ?? 1)));
  const fitting = (beats: number): number => sample.duration / (beats * call.host.beatLength);
  const beats = positiveOpt(call, given, 'beat_stretch');
  if (beats !== undefined) speedUp(fitting(beats));
  const pitchBeats = positiveOpt(call, given, 'pitch_stretch');
  if (pitchBeats !== undefined) {
    speedUp(fitting(pitchBeats));
    given.set('pitch', float((numberOpt(call, given, 'pitch') ?? 0) - 12 * Math.log2(fitting(pitchBeats))));
  }
  const written = given.get('rpitch');
  const semitones =
    nameOf(written) === undefined
      ? numberOpt(call, given, 'rpitch')
      : toFloat(call.sendNow(written!, 'to_f') as number);
  if (semitones !== undefined) speedUp(2 ** (semitones / 12));
}

/** The slice that a lambda picks from a ring of them. */
function pickedSlice(call: SonicCall, name: string, picker: Value, slices: Slice[]): Slice {
  const result = picker instanceof RProc ? call.invokeNow(picker, sliceRing(call, slices)) : picker;
  const choice = listItems(result)?.[0] ?? result;
  const [start, finish] = choice instanceof RHash ? [choice.get('start'), choice.get('finish')] : [];
  if (isNumeric(start) && isNumeric(finish)) return { start: toFloat(start), finish: toFloat(finish), index: 0 };
  throw optError(
    call,
    name,
    msg('{name}: needs a number, or a lambda that picks one of the slices, not {kind}.', {
      name,
      kind: kindOf(result),
    }),
  );
}

/** Turns `onset:` and `slice:` into a start and a finish. */
function resolveRegion(call: SonicCall, sample: Sample, given: GivenOpts): void {
  const indexIn = (name: string, count: number): number => wrap(rounded(numberOpt(call, given, name)!), count);
  const [onset = false, slice = false] = [given.get('onset'), given.get('slice')];
  let region: Slice | undefined;
  if (onset !== false) {
    const slices = sample.onsetSlices;
    call.spend(20 * slices.length);
    region = isNumeric(onset) ? slices[indexIn('onset', slices.length)] : pickedSlice(call, 'onset', onset, slices);
  }
  if (slice !== false) {
    const count = Math.max(1, rounded(positiveOpt(call, given, 'num_slices') ?? 16));
    region = isNumeric(slice)
      ? evenSlice(indexIn('slice', count), count, region?.start, region?.finish)
      : pickedSlice(call, 'slice', slice, evenSlices(call, count, region?.start, region?.finish));
  }
  if (!region) return;
  const { start, finish } = region;
  const within = (name: string, otherwise: number): number =>
    start + (numberOpt(call, given, name) ?? otherwise) * (finish - start);
  given.set('start', float(within('start', 0)));
  given.set('finish', float(Math.min(1, within('finish', 1))));
  given.delete('onset');
  given.delete('slice');
}

function durationAsSustain(given: GivenOpts): void {
  const duration = given.get('duration');
  given.delete('duration');
  if (duration !== undefined && (given.get('sustain') ?? null) === null) given.set('sustain', duration);
}

function resolveShortcuts(call: SonicCall, sample: Sample, given: GivenOpts): void {
  durationAsSustain(given);
  fillDefaults(given, call.host.settings.sampleDefaults);
  if (![...given.keys()].some((opt) => SHORTCUT_OPTS.has(opt))) return;
  resolveRate(call, sample, given);
  resolveRegion(call, sample, given);
}

/** Seconds that a sample sounds for with these opts. */
export function sampleSeconds(call: SonicCall, sample: Sample, given: GivenOpts): number {
  resolveShortcuts(call, sample, given);
  const numbers = toNumbers(call, given);
  const share = (name: string, otherwise: number): number => Math.min(1, Math.max(0, numbers.get(name) ?? otherwise));
  const seconds =
    (sample.duration / Math.abs(numbers.get('rate') ?? 1)) * Math.abs(share('finish', 1) - share('start', 0));
  if ((numbers.get('sustain') ?? -1) === -1) return seconds;
  const phases = ['attack', 'decay', 'sustain', 'release'].map((name) => Math.max(0, numbers.get(name) ?? 0));
  return Math.min(
    seconds,
    phases.reduce((sum, phase) => sum + phase),
  );
}

export function describeMissingSample(call: SonicCall, filters: readonly Value[]): ReturnType<typeof describeUnknown> {
  const [first] = filters;
  const own = call.host.services.samples.map(({ name }) => name);
  if (typeof first === 'string' && filters.length === 1)
    return describeUnknown(call, 'sample', first, [...own, ...sampleNames]);
  const text = nameOf(first) ?? '';
  if (isPath(text)) {
    const last = shortened(pathEnd(text)[0]);
    return {
      words: isSoundFile(text)
        ? msg('Tutti cannot open files on a computer, and the class has not uploaded "{file}". Add it under Sounds.', {
            file: last,
          })
        : msg(
            'Tutti cannot open files on a computer, and the class has not uploaded a sample from the folder "{folder}" that fits. Add it under Sounds.',
            { folder: last },
          ),
    };
  }
  return { words: msg('No sample fits this description.') };
}

/** `given` starts from the thread's sample defaults. As in Sonic Pi, a sample that is not found is a rest. */
export function playSample(call: SonicCall, filters: readonly Value[], given: GivenOpts): SoundNode {
  const { host, site } = call;
  const wanted = filters.length > 0 ? filters : [given.get('path') ?? null];
  if (filters.length === 0) given.delete('path');
  const [name] = findSamples(call, wanted);
  if (name === undefined) {
    if (wanted.some((filter) => filter !== null && filter !== 'r' && filter !== 'rest')) {
      const { words, fix } = describeMissingSample(call, wanted);
      host.services.log.warn(host, site, 'unknown-sample', words, fix);
    }
    return new SoundNode();
  }
  const sample = sampleNamed(call, name);
  let player = sample.info.channels === 1 ? 'basic_mono_player' : 'basic_stereo_player';
  for (const opt of given.keys()) if (!BASIC_OPTS.has(opt)) player = player.replace('basic_', '');
  const instrument = PLAYERS.get(player)!;
  resolveShortcuts(call, sample, given);
  const numbers = resolveOpts(call, given, instrument);
  spreadSlide(numbers, instrument);
  const opts = checkedOpts(call, numbers, instrument);
  let node = new SoundNode();
  if (numbers.get('on') !== 0) {
    const recording = sample.own && { id: sample.own.id, seconds: sample.duration };
    const voice = host.services.sounds.start(host, site, { kind: 'sample', name, player, opts, recording });
    node = host.settings.lastSound = new SoundNode([voice], instrument, opts);
  }
  if (call.block) followSound(call, call.block, node);
  return node;
}
