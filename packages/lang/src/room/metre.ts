import type { BeatGrid } from '@tutti/protocol';
import { Fraction, roomTime } from '@tutti/time';
import { beatLengthAt, type Scheduler } from '@tutti/scheduler';

export type Boundary = 'beat' | 'bar';

/** The room's beats and bars, in virtual time. */
export class Metre {
  /** A bar line from which the current bar length counts. */
  private origin = { beat: Fraction.ZERO, bar: 0 };

  constructor(
    private readonly scheduler: Scheduler,
    private bpm: number,
    private barLength: number,
  ) {}

  /** The first beat or bar line at `time` or after it, or with `strictly` only after it. */
  next(boundary: Boundary, time: Fraction, strictly = false): Fraction {
    const { tempo } = this.scheduler;
    const size = boundary === 'bar' ? Fraction.from(this.barLength) : Fraction.ONE;
    const from = boundary === 'bar' ? this.origin.beat : Fraction.ZERO;
    const position = tempo.beatAt(time).minus(from).over(size);
    const count = strictly ? position.floor().plus(Fraction.ONE) : position.ceil();
    return tempo.timeAt(from.plus((boundary === 'bar' ? count.max(Fraction.ZERO) : count).times(size)));
  }

  setTempo(bpm: number, time: Fraction): void {
    if (bpm !== this.bpm) this.scheduler.setTempo((this.bpm = bpm), time);
  }

  /** The bar that is under way keeps its length. */
  setBarLength(barLength: number, time: Fraction): void {
    if (barLength === this.barLength) return;
    const beat = this.scheduler.tempo.beatAt(this.next('bar', time));
    this.origin = { beat, bar: Math.round(this.barAt(beat)) };
    this.barLength = barLength;
  }

  /** Makes `time` the start of bar 0. */
  restart(time: Fraction): void {
    this.scheduler.tempo.restart(time);
    this.origin = { beat: Fraction.ZERO, bar: 0 };
  }

  /** Takes up a grid that was heard `lead` seconds after its virtual time. */
  follow({ at, bar, bpm, barLength }: BeatGrid, lead: number): void {
    const wholeBars = Math.floor(bar);
    const beatsIn = Fraction.from((bar - wholeBars) * barLength);
    const barLine = Fraction.from(at - lead).minus(beatsIn.times(beatLengthAt(Fraction.from(bpm))));
    this.restart(barLine);
    this.setTempo(bpm, barLine);
    this.barLength = barLength;
    this.origin.bar = wholeBars;
  }

  grid(lead: number): BeatGrid {
    const { tempo } = this.scheduler;
    const since = tempo.since.max(tempo.timeAt(this.origin.beat));
    return {
      at: roomTime(since.value + lead),
      bar: this.barAt(tempo.beatAt(since)),
      bpm: this.bpm,
      barLength: this.barLength,
    };
  }

  private barAt(beat: Fraction): number {
    return this.origin.bar + beat.minus(this.origin.beat).value / this.barLength;
  }
}
