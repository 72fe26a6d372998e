const LEAST = 0.016;
const GROWTH = 0.008;
/** Seconds of margin that are given back for each second of sound that was in time. */
const EASING = 0.001;

/** How far ahead sound is made while someone plays keys: as little as this computer keeps up with. */
export class PromptMargin {
  seconds = LEAST;

  /** `late` says whether any of that much sound missed its time. The margin never grows past `most`. */
  note(renderedSeconds: number, late: boolean, most: number): void {
    const wanted = late ? this.seconds + GROWTH : this.seconds - renderedSeconds * EASING;
    this.seconds = Math.max(LEAST, Math.min(wanted, most));
  }
}
