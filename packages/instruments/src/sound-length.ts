import { NODE_PROFILES } from './costs.ts';
import type { FxEvent, Opts, SampleEvent, SynthEvent } from '@tutti/protocol';
import { SAMPLES } from './samples.ts';

type NewSound = Pick<SynthEvent | SampleEvent | FxEvent, 'kind' | 'name' | 'opts'> & Pick<SampleEvent, 'recording'>;

/** A sound's length is an estimate, and the mixer's filters ring on a little, so a render runs on for this long. */
export const LAST_BREATH_SECONDS = 0.2;

/** A player runs on for this long after its sample or envelope. */
const PLAYER_TAIL = 0.03;

/** A drum ends once it has been 80 dB down for a tenth of a second. Most start some 20 dB above full scale. */
const DRUM_FALL = Math.log(1e5);
const DRUM_TAIL = 0.1;

/** These stop after so many seconds, whatever their envelope. The clap's reverberation has a fixed length. */
const LONGEST = new Map([['kalimba', 4.03]]);
const SHORTEST = new Map([['sc808_clap', 2.6]]);

const NO_OPTS: Opts = {};

function envelopeLength(opts: Opts, defaults: Opts = NO_OPTS): number {
  return (
    (opts.attack ?? defaults.attack ?? 0) +
    (opts.decay ?? defaults.decay ?? 0) +
    (opts.sustain ?? defaults.sustain ?? 0) +
    (opts.release ?? defaults.release ?? 0)
  );
}

function sampleLength({ name, opts, recording }: NewSound): number {
  const { start = 0, finish = 1, rate = 1, sustain = -1 } = opts;
  const sample = SAMPLES.get(name);
  const seconds = recording?.seconds ?? (sample && sample.frames / sample.rate);
  const whole = seconds ? (seconds * Math.abs(finish - start)) / Math.abs(rate) : 0;
  return Math.min(whole, sustain === -1 ? Infinity : envelopeLength(opts)) + PLAYER_TAIL;
}

function drumLength(opts: Opts, defaults: Opts): number {
  const [decay, curve] = [opts.decay ?? defaults.decay ?? 0, opts.decay_curve ?? defaults.decay_curve ?? 0];
  return decay * Math.min(1, DRUM_FALL / Math.max(-curve, 0)) + DRUM_TAIL;
}

function synthLength(name: string, opts: Opts): number {
  const defaults = NODE_PROFILES.get(name)?.envelope ?? NO_OPTS;
  const length = (name.startsWith('sc808_') ? drumLength : envelopeLength)(opts, defaults);
  return Math.max(SHORTEST.get(name) ?? 0, Math.min(length, LONGEST.get(name) ?? Infinity));
}

/** About how many seconds a sound takes up a voice, unless it is killed. An effect lasts until it is. */
export function soundLength(sound: NewSound): number {
  const { kind, name, opts } = sound;
  if (kind === 'fx') return Infinity;
  const length = kind === 'sample' ? sampleLength(sound) : synthLength(name, opts);
  return length > 0 ? length : 0;
}
