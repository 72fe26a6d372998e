/** Enough for a page that stalls for 0.3 s between two of the player's turns. */
const USUAL_RESERVE = 0.37;
const LARGEST_RESERVE = 1;
const RESERVE_STEP = 0.1;
/** The least with which one turn's sound lasts until the next. */
export const LEAST_RESERVE = 0.1;
/** A direct output plays on through a stall, so this much of the reserve is better spent on waiting for events. */
const SPARED_WHEN_DIRECT = 0.2;

/** For a chunk, for the gathering of events, and for the unevenness of whatever runs the parts. */
const LOCAL_DELAY = 0.06;
/** For a packet that is sent twice, or a server that is held up. */
const NETWORK_DELAY = 0.19;
const LARGEST_DELAY = 0.6;
const DELAY_SLACK = 0.04;

const PROMPT_LEAST = 0.016;
const PROMPT_STEP = 0.008;
const PROMPT_MOST = 0.1;

/** Seconds of margin that are given back for each second of sound that was in time. */
const EASING = 0.001;

/** Where a browser stands between the room and its loudspeaker. */
export interface Path {
  /** From the scheduling of a sample to its hearing. */
  latency: number;
  /** What a slow message from the room takes. Undefined when the music is made in this browser. */
  delivery: number | undefined;
  isDirect: boolean;
}

/**
 * How this device spends the time between an event's sending and its hearing: first on waiting for the event, then as a
 * reserve of sound that is already made. Each grows when it has fallen short, and shrinks slowly while all is well.
 */
export class Margins {
  /** How far ahead sound is made while someone plays keys: as little as this computer keeps up with. */
  prompt = PROMPT_LEAST;
  private reserve = USUAL_RESERVE;
  private extraDelay = 0;
  private secondsSinceGap = Infinity;

  /** The time in hand with which both are whole. */
  needed(path: Path): number {
    return path.latency + this.reserve + this.delay(path);
  }

  /** How much sound to keep made, when events come `timeInHand` before they are heard. */
  lookAhead(path: Path, timeInHand: number): number {
    const wanted = this.reserve - (path.isDirect ? SPARED_WHEN_DIRECT : 0);
    return Math.max(LEAST_RESERVE, Math.min(wanted, timeInHand - path.latency - this.delay(path)));
  }

  /** The sound ran out. One freeze makes many chunks late, and counts once. */
  noteGap(): void {
    if (this.secondsSinceGap > 1) this.reserve = Math.min(this.reserve + RESERVE_STEP, LARGEST_RESERVE);
    this.secondsSinceGap = 0;
  }

  noteLateKey(): void {
    this.prompt = Math.min(this.prompt + PROMPT_STEP, PROMPT_MOST);
  }

  /** Events came this long after their sound had been made. A long outage says nothing of the usual delay. */
  noteLateEvents(seconds: number): void {
    if (seconds < LARGEST_DELAY) this.extraDelay = Math.min(this.extraDelay + seconds + DELAY_SLACK, LARGEST_DELAY);
  }

  notePlayed(seconds: number): void {
    const eased = seconds * EASING;
    this.secondsSinceGap += seconds;
    this.reserve = Math.max(USUAL_RESERVE, this.reserve - eased);
    this.extraDelay = Math.max(0, this.extraDelay - eased);
    this.prompt = Math.max(PROMPT_LEAST, this.prompt - eased);
  }

  private delay({ delivery }: Path): number {
    return LOCAL_DELAY + this.extraDelay + (delivery === undefined ? 0 : NETWORK_DELAY + delivery);
  }
}
