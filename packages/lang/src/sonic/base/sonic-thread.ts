import { RANDOM_TABLE_LENGTH } from '@tutti/instruments';
import { Fraction } from '@tutti/time';
import type { Call, RubyHost, Value } from '../../ruby/index.ts';
import { randomAt } from './random-source.ts';
import type { Exact, Settings } from './settings.ts';
import type { PartServices } from './part-services.ts';

export type SonicCall = Call<SonicThread>;

const MINUTE = Fraction.of(60);

/** One thread of a part, as Sonic Pi's functions see it. The room supplies its place in time. */
export abstract class SonicThread implements RubyHost {
  settings: Settings;
  /** Each counter's last value and its next. */
  readonly ticks = new Map<string, { last: number; next: number }>();
  /** Whether it has slept or synced in this pass of its loop. */
  waited = false;
  /** Inside a `time_warp`, where its time was before. */
  warpedFrom: Fraction | undefined;
  /** The last error that came out of a `time_warp`, and the warped time at which it happened. */
  warpedError: { error: unknown; time: Fraction } | undefined;
  /** It has started a thread since it last waited. */
  hasForked = false;
  /** While it makes a tile, the error that `stop` raises in place of ending it. */
  onStop: (() => Error) | undefined;

  constructor(
    readonly services: PartServices<SonicThread>,
    /** What `reset` goes back to. */
    public inherited: Settings,
    public beat: number,
    /** When its run began. */
    readonly origin: Fraction,
  ) {
    this.settings = { ...inherited };
  }

  /** Its virtual time. */
  abstract get time(): Fraction;

  /** Moves its virtual time without waiting. */
  abstract warp(time: Fraction): void;

  /** Notes its place in time, and gives a way back to it. */
  abstract bookmark(): () => void;

  now(): number {
    return this.time.minus(this.origin).value;
  }

  random(): number {
    return this.randomAt(this.settings.draws++);
  }

  /** The thread's n-th random number, without using it up. */
  randomAt(draw: number): number {
    const { source, seed } = this.settings;
    return randomAt(source, Math.floor(seed + draw + 1));
  }

  /** The settings of the next thread that it starts. */
  settingsForChild(seed?: number): Settings {
    const offset = seed ?? RANDOM_TABLE_LENGTH * this.randomAt(this.settings.spawns++);
    return { ...this.settings, seed: this.settings.seed + offset, draws: 0 };
  }

  /** Its own tempo, if it has one and the room's is not locked. */
  get tempo(): Settings['tempo'] {
    return this.services.pulse.tempoLock ? undefined : this.settings.tempo;
  }

  get density(): Exact {
    return this.services.pulse.tempoLock ? this.settings.squeeze : this.settings.density;
  }

  get bpm(): number {
    const { tempo, density } = this;
    return (tempo?.bpm ?? MINUTE.over(this.services.pulse.beatLength(this.time)).value) * density.value;
  }

  /** Seconds a beat. */
  get beatLength(): number {
    return 60 / this.bpm;
  }

  /** The time that lies a number of its own beats ahead. */
  after(beats: Fraction): Fraction {
    const { tempo, density } = this;
    const plain = beats.over(density.fraction);
    return tempo ? this.time.plus(plain.times(tempo.beatLength)) : this.services.pulse.after(this.time, plain);
  }

  /** The program's values that it keeps alive. */
  *values(): Iterable<Value> {
    const { synth, synthDefaults, sampleDefaults, midiDefaults } = this.settings;
    yield synth;
    for (const defaults of [synthDefaults, sampleDefaults, midiDefaults]) yield* defaults?.values() ?? [];
  }
}
