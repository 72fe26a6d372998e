import { Fraction } from '@tutti/time';
import type { Numeric, Value } from '../../ruby/index.ts';
import type { RandomSource } from './random-source.ts';
import type { SoundNode } from '../values/node.ts';

/** Opts as a program gave them. */
export type GivenOpts = Map<string, Value>;

/** A float with the fraction that it counts as. */
export interface Exact {
  value: number;
  fraction: Fraction;
}

/** What `use_` functions set. A new thread starts with a copy of its parent's. */
export interface Settings {
  /** Undefined follows the room's tempo. */
  tempo: { bpm: number; beatLength: Fraction } | undefined;
  /** What `use_bpm_mul` and `density` multiply the tempo by, and the share of that which is `density`'s. */
  density: Exact;
  squeeze: Exact;
  /** Seconds. Undefined follows the room's. */
  scheduleAhead: number | undefined;
  synth: Value;
  synthDefaults: GivenOpts | undefined;
  sampleDefaults: GivenOpts | undefined;
  midiDefaults: GivenOpts | undefined;
  transpose: Numeric;
  octave: Numeric;
  cents: Numeric;
  tuning: { system: string; fundamental: number } | undefined;
  scalesOpts: boolean;
  checksOpts: boolean;
  debug: boolean;
  lastSound: SoundNode | undefined;
  source: RandomSource;
  seed: number;
  /** How many random numbers it has drawn since the seed was set. */
  draws: number;
  /** Which draw seeds the next thread that it starts. */
  spawns: number;
}

export const defaultSettings = (): Settings => ({
  tempo: undefined,
  density: { value: 1, fraction: Fraction.ONE },
  squeeze: { value: 1, fraction: Fraction.ONE },
  scheduleAhead: undefined,
  synth: 'beep',
  synthDefaults: undefined,
  sampleDefaults: undefined,
  midiDefaults: undefined,
  transpose: 0,
  octave: 0,
  cents: 0,
  tuning: undefined,
  scalesOpts: true,
  checksOpts: true,
  debug: true,
  lastSound: undefined,
  source: 'white',
  seed: 0,
  draws: 0,
  spawns: 0,
});
