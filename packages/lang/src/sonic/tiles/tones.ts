// From what a program writes to the notes of a tile.
import { Q, Tile, type Time } from '@tutti/tiles';
import { msg } from '@tutti/words';
import { argumentError, isNumeric, kindOf, nameOf, toFloat, typeError, type Value } from '../../ruby/index.ts';
import { isNoteName, isRest, requireNote, resultOf } from '../base/notes.ts';
import { gatherOpts, optError } from '../base/opts.ts';
import type { SonicCall } from '../base/sonic-thread.ts';
import type { GivenOpts } from '../base/settings.ts';
import { findSamples } from '../sound/sample-search.ts';
import { describeMissingSample } from '../sound/samples.ts';
import { findSynth } from '../sound/synths.ts';
import { rangeOfName } from '../base/unknown-name.ts';
import { listItems, plainNumber } from '../values/ring.ts';
import { Tone, type Notes, type Origin } from '../values/tile.ts';

const MOST_OPTS = 64;
/** Meant as a note, even if it is none. */
const NOTE_LIKE = /^[a-z]{1,2}\d\w?$/i;

/** Adds opts to a copy of some. A lambda is called now, so that a tile never changes. */
export function toneOpts(call: SonicCall, args: readonly Value[], earlier?: GivenOpts): GivenOpts {
  const opts = gatherOpts(call, args, new Map(earlier));
  if (opts.size > MOST_OPTS)
    throw argumentError(
      msg('A note of a tile takes at most {limit, plural, one {# opt} other {# opts}}.', { limit: MOST_OPTS }),
    );
  for (const [name, written] of opts) {
    const value = resultOf(call, written);
    const plain = nameOf(value)?.slice(0, 64) ?? value;
    if (typeof plain === 'object' && plain !== null && !isNumeric(plain))
      throw optError(call, name, msg('{name}: needs one number, not {kind}.', { name, kind: kindOf(plain) }));
    if (name === 'synth') findSynth(call, plain);
    opts.set(name, isNumeric(plain) ? plainNumber(toFloat(plain)) : plain);
  }
  return opts;
}

function soundOf(call: SonicCall, value: Value): [Tone['kind'], Tone['value']] {
  const name = nameOf(value);
  if (name === undefined && !isNumeric(value))
    throw typeError(msg('A tile is made of a note, a sample or a chord, not of {kind}.', { kind: kindOf(value) }));
  if (name === undefined || isNoteName(name) || NOTE_LIKE.test(name))
    return ['note', toFloat(requireNote(call, value))];
  const [sample] = findSamples(call, [name]);
  if (sample !== undefined) return ['sample', sample];
  const { words, fix } = describeMissingSample(call, [name]);
  throw argumentError(words, { code: 'unknown-sample', range: rangeOfName(call, name), fix });
}

/** One for a note or a sample, several for a chord, and none for a rest. */
export function tonesOf(call: SonicCall, value: Value, opts: GivenOpts, origin?: Origin, voices = 1): Tone[] {
  const items = listItems(value) ?? [value];
  call.spend(100 * items.length);
  return items
    .filter((item) => !isRest(item))
    .map((item) => new Tone(...soundOf(call, item), opts, origin, voices * items.length));
}

/** The tones together, between the marks. */
export function together(tones: readonly Tone[], length: Time): Notes {
  const delay = Tile.delay(length);
  if (delay.duration.sign() < 0) return together(tones, delay.duration.negated()).negated();
  return Tile.fromList(Q.fromAtoms(tones.map((value) => ({ length, value }))), length);
}

/** A tone as a block is given it. */
export const valueOf = ({ value }: Tone): Value => (typeof value === 'string' ? value : plainNumber(value));
