// The steps from the opts that a program gives to the numbers that a synthdef gets.
import type { OptRule } from '@tutti/instruments';
import type { Opts } from '@tutti/protocol';
import { msg, type Message } from '@tutti/words';
import { float, isNumeric, kindOf, RFloat, RString, toFloat, type Value } from '../../ruby/index.ts';
import { noteOf, resultOf } from '../base/notes.ts';
import { optError } from '../base/opts.ts';
import type { SonicCall } from '../base/sonic-thread.ts';
import type { GivenOpts } from '../base/settings.ts';
import type { InstrumentRules, Rule } from '../values/instruments.ts';

export type Numbers = Map<string, number>;

const CUTOFF_OPTS = ['cutoff', 'cutoff_slide', 'cutoff_slide_curve', 'cutoff_slide_shape'];

/** Nil means "as the defaults say". */
export function fillDefaults(given: GivenOpts, defaults: GivenOpts | undefined): void {
  given.forEach((value, name) => value === null && given.delete(name));
  if (defaults) for (const [name, value] of defaults) if (value !== null && !given.has(name)) given.set(name, value);
}

export function toNumber(call: SonicCall, name: string, value: Value): number {
  if (isNumeric(value)) return toFloat(value);
  if (typeof value === 'boolean' || value === null) return Number(value);
  if (value instanceof RString || typeof value === 'string') return (call.sendNow(value, 'to_f') as RFloat).value;
  throw optError(call, name, msg('{name}: needs one number, not {kind}.', { name, kind: kindOf(value) }));
}

/** A :name stands for the opt of that name: `release: :attack`. */
function followed(given: GivenOpts, instrument: InstrumentRules | undefined, name: string): Value {
  const fallback = instrument?.rules.get(name)?.written.default;
  const value = given.get(name) ?? (typeof fallback === 'number' ? float(fallback) : null);
  return typeof value === 'string' ? null : value;
}

/** Turns note names, lambdas, true and false into numbers. */
export function toNumbers(call: SonicCall, given: GivenOpts, instrument?: InstrumentRules): Numbers {
  const numbers: Numbers = new Map();
  call.spend(200 + 40 * given.size);
  for (const [written, value] of given) {
    let name = written;
    if (instrument?.cutoffIsLpf && CUTOFF_OPTS.includes(name) && !given.has(name.replace('cutoff', 'lpf'))) {
      name = name.replace('cutoff', 'lpf');
    }
    if (typeof value === 'number') numbers.set(name, value);
    else if (value instanceof RFloat) numbers.set(name, value.value);
    else {
      const plain = instrument?.rules.get(name)?.note
        ? (noteOf(call, value) ?? (typeof value === 'string' ? null : value))
        : resultOf(call, typeof value === 'string' ? followed(given, instrument, value) : value);
      if (plain !== null || typeof value === 'string') numbers.set(name, toNumber(call, written, plain));
    }
  }
  return numbers;
}

/** `duration:` is whatever sustain fills it. */
function sustainFromDuration(numbers: Numbers): void {
  const duration = numbers.get('duration');
  if (duration === undefined || numbers.has('sustain')) return;
  const envelope = (numbers.get('attack') ?? 0) + (numbers.get('decay') ?? 0) + (numbers.get('release') ?? 0);
  numbers.set('sustain', Math.max(0, duration - envelope));
}

/** Turns beats into seconds. A default is sent only where the tempo changes it. */
function scaleToTempo(numbers: Numbers, { timedDefaults, rules }: InstrumentRules, beatLength: number): void {
  for (const { name, fallback } of timedDefaults) {
    if (numbers.has(name) || (beatLength === 1 && typeof fallback === 'number')) continue;
    const beats =
      typeof fallback === 'string' ? (numbers.get(fallback) ?? rules.get(fallback)?.written.default) : fallback;
    if (typeof beats === 'number') numbers.set(name, beats);
  }
  if (beatLength === 1) return;
  numbers.forEach((beats, name) => rules.get(name)?.beats && numbers.set(name, beats * beatLength));
}

/** `slide:` stands for every slide time that is not given. */
export function spreadSlide(numbers: Numbers, { slides }: InstrumentRules): void {
  const slide = numbers.get('slide');
  if (slide !== undefined) for (const name of slides) if (!numbers.has(name)) numbers.set(name, slide);
}

export function obeys(value: number, { min, max, above, below, not, or, oneOf }: OptRule): boolean {
  if (value === or) return true;
  if ((min !== undefined && value < min) || (max !== undefined && value > max)) return false;
  if ((above !== undefined && value <= above) || (below !== undefined && value >= below)) return false;
  return value !== not && (!oneOf || oneOf.includes(value));
}

/** Says what an opt must be, for a value that does not obey its rule. */
export function brokenRule(name: string, { min, max, above, below, not, oneOf }: OptRule, given: number): Message {
  const value = String(given);
  if (oneOf !== undefined)
    return msg('{name}: must be one of {choices}, but it is {value}.', { name, value, choices: oneOf.join(', ') });
  if (min !== undefined && max !== undefined)
    return msg('{name}: must be between {min} and {max}, but it is {value}.', { name, value, min, max });
  if (min !== undefined && below !== undefined)
    return msg('{name}: must be at least {min} and less than {below}, but it is {value}.', { name, value, min, below });
  if (above !== undefined && below !== undefined)
    return msg('{name}: must be more than {above} and less than {below}, but it is {value}.', {
      name,
      value,
      above,
      below,
    });
  if (min !== undefined) return msg('{name}: must be at least {min}, but it is {value}.', { name, value, min });
  if (above !== undefined) return msg('{name}: must be more than {above}, but it is {value}.', { name, value, above });
  if (max !== undefined) return msg('{name}: must be at most {max}, but it is {value}.', { name, value, max });
  if (below !== undefined) return msg('{name}: must be less than {below}, but it is {value}.', { name, value, below });
  return msg('{name}: must be anything but {excluded}, but it is {value}.', { name, value, excluded: String(not) });
}

export function checkOpt(call: SonicCall, name: string, value: number, rule: Rule): void {
  if (value > rule.low && value < rule.high) return;
  const { checksOpts, scalesOpts } = call.host.settings;
  if (!Number.isFinite(value))
    throw optError(call, name, msg('{name}: needs an ordinary number, not {value}.', { name, value: String(value) }));
  if (!checksOpts || obeys(value, rule.written)) return;
  const written =
    name === 'lpf' && !call.site.optRanges.has(name) && call.site.optRanges.has('cutoff') ? 'cutoff' : name;
  const shown = Number((rule.beats && scalesOpts ? value / call.host.beatLength : value).toPrecision(6));
  throw optError(call, written, brokenRule(written, rule.written, shown));
}

/** Checks the values, and keeps those that the synthdef can hear. */
export function checkedOpts(call: SonicCall, numbers: Numbers, { rules }: InstrumentRules): Opts {
  const opts: Opts = {};
  numbers.forEach((value, name) => {
    const rule = rules.get(name);
    if (!rule) return;
    checkOpt(call, name, value, rule);
    opts[name] = value;
  });
  return opts;
}

/** Numbers for a new sound, in seconds. */
export function resolveOpts(call: SonicCall, given: GivenOpts, instrument: InstrumentRules): Numbers {
  const numbers = toNumbers(call, given, instrument);
  if (!instrument.isPlayer) sustainFromDuration(numbers);
  if (call.host.settings.scalesOpts) scaleToTempo(numbers, instrument, call.host.beatLength);
  return numbers;
}
