// How a thread passes time: sleeping, warping and syncing.
import { Fraction } from '@tutti/time';
import { beatLengthAt } from '@tutti/scheduler';
import { msg } from '@tutti/words';
import {
  argumentError,
  isTruthy,
  kindOf,
  nameOf,
  RFloat,
  RProc,
  RRational,
  RubyError,
  runtimeError,
  suspend,
  toFloat,
  typeError,
  type CallSite,
  type Effect,
  type Numeric,
  type Steps,
  type Value,
} from '../../ruby/index.ts';
import { queryFor } from './cue-paths.ts';
import { isOn, numberOrKind, optError } from './opts.ts';
import type { SonicThread, SonicCall } from './sonic-thread.ts';
import type { Exact, GivenOpts, Settings } from './settings.ts';
import type { CueQuery, Wait } from './part-services.ts';

/** Tempos and densities stay between this and its inverse, where a fraction can still stand for them. */
const SLOWEST = 1e-6;

/** Moving in time without waiting meets no limit but that of steps, and exact fractions can be slow. */
export const WARP_STEPS = 1500;

export const wait = (request: Wait): Effect => suspend(request);

export function toBeats(call: SonicCall, value: Value | undefined): Fraction {
  if (typeof value === 'number' || typeof value === 'bigint') return Fraction.of(value);
  if (value instanceof RFloat && Number.isFinite(value.value)) return Fraction.from(value.value);
  if (value instanceof RRational) {
    return value.denominator < 2n ** 53n
      ? Fraction.of(value.numerator, value.denominator)
      : Fraction.from(toFloat(value));
  }
  throw typeError(
    msg('{name} needs a number of beats, not {value}.', { name: call.name, value: numberOrKind(value) }),
    { range: call.site.argumentRanges[0] },
  );
}

function exact(call: SonicCall, value: number): Exact {
  call.spend(200);
  if (value >= SLOWEST && value <= 1 / SLOWEST) return { value, fraction: Fraction.from(value) };
  const [name, speed] = [call.name, String(value)];
  const words =
    value > 0
      ? msg('The speed that {name} sets is far too fast or too slow to play: it is {speed}.', { name, speed })
      : msg('The speed that {name} sets must be more than 0: it is {speed}.', { name, speed });
  throw argumentError(words, {
    range: call.site.argumentRanges[0],
  });
}

/** A tempo that is set under the lock is kept for when the lock is lifted. */
export function warnIfLocked({ host, site, name }: SonicCall): void {
  if (!host.services.pulse.tempoLock) return;
  const message = msg(
    'Your teacher has locked the tempo, so {name} cannot change it just now. Your part follows the room.',
    { name },
  );
  host.services.log.warn(host, site, 'tempo-locked', message);
}

export function tempoOf(call: SonicCall, bpm: number): Settings['tempo'] {
  const beatLength = beatLengthAt(exact(call, bpm).fraction);
  warnIfLocked(call);
  return { bpm, beatLength };
}

export function densityTimes(call: SonicCall, factor: number, of: 'density' | 'squeeze' = 'density'): Exact {
  return exact(call, call.host.settings[of].value * factor);
}

/** Inside a `time_warp` it only moves the thread's time, and there is nothing to wait for. */
function sleep(host: SonicThread, site: CallSite, beats: Fraction, isZero = beats.sign === 0): Effect | null {
  const until = host.after(beats);
  host.beat += beats.value / host.density.value;
  if (!isZero) host.waited = true;
  if (!host.warpedFrom) host.services.seeSleep?.(host, until);
  if (!host.warpedFrom) return wait({ for: 'time', until, isZero, followsTempo: !host.tempo, site });
  host.warp(until);
  return null;
}

/** A sleep too short to count is still a sleep, so a loop of them meets the limit that says so. */
export function sleepFor(call: SonicCall, beats: Value): Effect | null {
  const length = toBeats(call, beats);
  const isZero = toFloat(beats as Numeric) === 0;
  if (isZero || call.host.warpedFrom) call.spend(WARP_STEPS);
  return sleep(call.host, call.site, length, isZero);
}

export function* sleeping(host: SonicThread, site: CallSite, beats: Fraction): Steps<void> {
  const effect = sleep(host, site, beats);
  if (effect) yield effect;
}

/** Moves a thread by some beats, and gives the way back. */
export function beginWarp(host: SonicThread, beats: Fraction): () => void {
  const { beat, waited, warpedFrom } = host;
  const goBack = host.bookmark();
  host.warpedFrom ??= host.time;
  host.warp(host.after(beats));
  host.beat += beats.value / host.density.value;
  return () => {
    goBack();
    Object.assign(host, { beat, waited, warpedFrom });
  };
}

export function* warped(host: SonicThread, beats: Fraction, body: Effect): Steps {
  const end = beginWarp(host, beats);
  try {
    return yield body;
  } catch (error) {
    if (host.warpedError?.error !== error) host.warpedError = { error, time: host.time };
    throw error;
  } finally {
    end();
  }
}

export function cueQuery(call: SonicCall, key: Value, given: GivenOpts): CueQuery {
  const query = queryFor(call, key);
  call.spend(query.name === undefined ? 40 * query.label.length * (1 + call.host.services.cues.nameCount) : 250);
  const part = given.get('part') ?? null;
  if (part === null) return query;
  if (nameOf(part) === undefined)
    throw optError(call, 'part', msg('part: needs a name, such as "Ana", not {kind}.', { kind: kindOf(part) }));
  return { ...query, part: nameOf(part) };
}

function fits(call: SonicCall, matcher: RProc, value: Value): boolean {
  try {
    return isTruthy(call.invokeNow(matcher, value));
  } catch (error) {
    if (error instanceof RubyError && !error.code.startsWith('limit-')) return false;
    throw error;
  }
}

/** Waits for a cue and gives its value. */
export function* syncing(call: SonicCall, site: CallSite, query: CueQuery, given: GivenOpts): Steps {
  const { host } = call;
  if (host.warpedFrom) throw runtimeError(msg('sync cannot be used inside time_warp.'), { code: 'sync-in-time-warp' });
  const matcher = given.get('arg_matcher');
  for (;;) {
    yield wait({ for: 'cue', query, site });
    const { value, bpm, beat } = host.services.cues.received(host);
    if (matcher instanceof RProc && !fits(call, matcher, value)) continue;
    host.waited = true;
    host.beat = beat;
    if (isOn(call, given.get('bpm_sync') ?? null))
      host.settings.tempo = bpm === undefined ? undefined : tempoOf(call, bpm);
    return value;
  }
}
