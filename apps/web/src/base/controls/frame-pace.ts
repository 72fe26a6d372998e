/** Between frames, in milliseconds. */
const QUICKEST = 33;
const SLOWEST = 200;
const RESTING = 250;
/** The share of the page's thread that drawing may take. Without a graphics card, compositing costs three times that. */
const BUDGET = { accelerated: 0.15, software: 0.015 };
const DEAREST = 30;
/** Longer than the slowest beat. */
const STILL_AFTER = 3500;
/** The browser holds a frame back for about half of the screen's own. */
const FRAME_DELAY = 8;
const SMOOTHING = 0.1;

/** Decides how often a page draws: smoothly where that is cheap, and seldom where it is dear or there is no need. */
export class FramePace {
  givesWay = false;
  private cost = 0;
  private movedAt = 0;
  private budget: number | undefined;

  /** `isAccelerated` is asked only once something is drawn. */
  constructor(private readonly isAccelerated: () => boolean) {}

  isStill(now: number): boolean {
    return now - this.movedAt > STILL_AFTER;
  }

  noteMovement(now: number): void {
    this.movedAt = now;
  }

  /** One frame that something else held up counts for no more than a dear one. */
  noteCost(milliseconds: number): void {
    this.budget ??= this.isAccelerated() ? BUDGET.accelerated : BUDGET.software;
    this.cost += (Math.min(milliseconds, DEAREST) - this.cost) * SMOOTHING;
  }

  /** Milliseconds from the start of a frame until the next is asked for. */
  waitAfter(now: number): number {
    if (this.givesWay || this.isStill(now)) return RESTING;
    return Math.max(QUICKEST, Math.min(this.cost / (this.budget ?? 1), SLOWEST)) - FRAME_DELAY;
  }
}
