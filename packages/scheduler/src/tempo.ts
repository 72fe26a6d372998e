import { Fraction } from '@tutti/time';

interface Stretch {
  time: Fraction;
  beat: Fraction;
  /** Seconds a beat. */
  beatLength: Fraction;
}

const MINUTE = Fraction.of(60);
const REMEMBERED_CHANGES = 256;
const FINEST_DENOMINATOR = 2n ** 192n;
const ATTOSECONDS = 10n ** 18n;

/**
 * Keeps a time's size bounded. Only a long run of unrelated random tempos or lengths gets near the bound, and
 * nothing else could have met such a time again.
 */
export const boundedTime = (time: Fraction): Fraction => time.bounded(FINEST_DENOMINATOR, ATTOSECONDS);

export const beatLengthAt = (bpm: Fraction): Fraction => MINUTE.over(bpm);

/** The shared tempo: converts between seconds and beats, across recent changes. */
export class Tempo {
  private stretches: Stretch[];

  constructor(bpm: Fraction, time = Fraction.ZERO, beat = Fraction.ZERO) {
    this.stretches = [{ time, beat, beatLength: beatLengthAt(bpm) }];
  }

  /** When the current tempo began. */
  get since(): Fraction {
    return this.stretches.at(-1)!.time;
  }

  beatLength(time: Fraction): Fraction {
    return this.find('time', time).beatLength;
  }

  beatAt(time: Fraction): Fraction {
    const stretch = this.find('time', time);
    return stretch.beat.plus(time.minus(stretch.time).over(stretch.beatLength));
  }

  timeAt(beat: Fraction): Fraction {
    const stretch = this.find('beat', beat);
    return stretch.time.plus(beat.minus(stretch.beat).times(stretch.beatLength));
  }

  /** The time that lies `beats` after `time`. */
  after(time: Fraction, beats: Fraction): Fraction {
    const current = this.stretches[this.stretches.length - 1]!;
    return beats.sign >= 0 && time.compare(current.time) >= 0
      ? time.plus(beats.times(current.beatLength))
      : this.timeAt(this.beatAt(time).plus(beats));
  }

  /** Changes the tempo from `time` on, or from the last change if that is later. */
  change(bpm: Fraction, time: Fraction): void {
    const from = time.max(this.since);
    this.stretches.push({ time: from, beat: boundedTime(this.beatAt(from)), beatLength: beatLengthAt(bpm) });
    if (this.stretches.length > REMEMBERED_CHANGES) this.stretches.shift();
  }

  /** Makes `time` the given beat, and forgets the past. */
  restart(time: Fraction, beat = Fraction.ZERO): void {
    this.stretches = [{ time, beat, beatLength: this.stretches.at(-1)!.beatLength }];
  }

  private find(measure: 'time' | 'beat', position: Fraction): Stretch {
    let index = this.stretches.length - 1;
    while (index > 0 && this.stretches[index]![measure].compare(position) > 0) index--;
    return this.stretches[index]!;
  }
}
