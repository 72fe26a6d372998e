import { LimitError } from '../ruby/index.ts';

/** How much of something a part may do in one burst, and how much each second of virtual time gives back. */
const RATES = {
  sounds: { burst: 5000, perSecond: 500, what: 'starts too many sounds', advice: 'Is a loop missing its sleep?' },
  messages: {
    burst: 5000,
    perSecond: 1000,
    what: 'sends too many control or MIDI messages',
    advice: 'Sleep between them.',
  },
  prints: {
    burst: 5000,
    perSecond: 200,
    what: 'prints too many lines',
    advice: 'Print less, or sleep between prints.',
  },
  cues: {
    burst: 5000,
    perSecond: 2000,
    what: 'sends too many cues',
    advice: 'Do two loops cue each other without a sleep?',
  },
  waits: { burst: 5000, perSecond: 4000, what: 'sleeps or syncs too often', advice: 'Is a sleep much too short?' },
  starts: {
    burst: 5000,
    perSecond: 1000,
    what: 'starts too many threads',
    advice: 'Does a thread start itself again?',
  },
} as const;

const SIZES = {
  threads: { most: 2000, what: 'has too many threads at once' },
  names: { most: 20_000, what: 'uses too many names for cue and set' },
  booked: { most: 5000, what: 'has booked too many sounds ahead with time_warp' },
} as const;

export type Rate = keyof typeof RATES;

const count = (limit: number): string => limit.toLocaleString('en');

export function checkSize(limit: keyof typeof SIZES, size: number): void {
  const { most, what } = SIZES[limit];
  if (size >= most) throw new LimitError(limit, `This part ${what} (the limit is ${count(most)}).`);
}

/** Counts in virtual time, so that a limit strikes at the same event on every machine. */
export class Quota {
  private readonly accounts = new Map(
    Object.entries(RATES).map(([rate, terms]) => [rate, { terms, spent: 0, at: -Infinity }]),
  );

  /** Throws a LimitError when there is not that much left. `now` never goes back. */
  spend(rate: Rate, now: number, amount = 1): void {
    const account = this.accounts.get(rate)!;
    const { burst, perSecond, what, advice } = account.terms;
    account.spent = Math.max(0, account.spent - (now - account.at) * perSecond) + amount;
    account.at = now;
    if (account.spent <= burst) return;
    throw new LimitError(
      rate,
      `This part ${what} (the limit is ${count(burst)} at once, then ${count(perSecond)} a second). ${advice}`,
    );
  }
}
