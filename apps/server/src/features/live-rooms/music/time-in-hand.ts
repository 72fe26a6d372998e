const STEP_SECONDS = 0.02;
const LEAST_SECONDS = 0.1;
/** The most that a room takes by itself, so that one hopeless device cannot make every Run wait. */
const MOST_SECONDS = 1.5;
/** The slowest tenth of the listeners do not hold everyone else back. */
const SHARE_SERVED = 0.9;
/** Taking more time makes the music hesitate once, so while it plays a smaller shortage is left to the devices. */
const WORTH_A_HESITATION = 0.15;
const WORTH_GIVING_BACK = 0.05;

/** Rounded up. The slack keeps a whole step from being rounded up again. */
export const inLeadSteps = (seconds: number): number => Math.ceil(seconds / STEP_SECONDS - 1e-9) * STEP_SECONDS;

/** How far ahead a room sends its events, from what its listeners say that they need. */
export class TimeInHand {
  /** `taken` is what the listeners have made the room take. The room's setting is the least that it has. */
  constructor(private taken = 0) {}

  /** Seconds between an ordinary note's sending and its hearing. */
  ahead(setting: number): number {
    return Math.max(setting, this.taken);
  }

  /** Gives the lead: the least time with which anything is sent, stops and `use_real_time` included. */
  review(needs: number[], setting: number, isPlaying: boolean): number {
    const needed = needs.toSorted((a, b) => a - b)[Math.ceil(needs.length * SHARE_SERVED) - 1];
    const wanted = Math.min(inLeadSteps(needed ?? 0), MOST_SECONDS);
    const follows = isPlaying
      ? wanted > this.ahead(setting) + WORTH_A_HESITATION
      : wanted > this.taken || wanted < this.taken - WORTH_GIVING_BACK;
    if (follows) this.taken = wanted;
    if (this.taken > setting) return this.taken;
    return Math.min(setting, Math.max(LEAST_SECONDS, inLeadSteps(needed ?? setting)));
  }
}
