import { msg } from '@tutti/words';
import { LimitError } from '../ruby/index.ts';

/** How much of something a part may do in one burst, and how much each second of virtual time gives back. */
const RATES = {
  sounds: {
    burst: 5000,
    perSecond: 500,
    words: (burst: number, perSecond: number) =>
      msg(
        'This part starts too many sounds (the limit is {burst, number} at once, then {perSecond, number} a second). Is a loop missing its sleep?',
        { burst, perSecond },
      ),
  },
  messages: {
    burst: 5000,
    perSecond: 1000,
    words: (burst: number, perSecond: number) =>
      msg(
        'This part sends too many control or MIDI messages (the limit is {burst, number} at once, then {perSecond, number} a second). Sleep between them.',
        { burst, perSecond },
      ),
  },
  prints: {
    burst: 5000,
    perSecond: 200,
    words: (burst: number, perSecond: number) =>
      msg(
        'This part prints too many lines (the limit is {burst, number} at once, then {perSecond, number} a second). Print less, or sleep between prints.',
        { burst, perSecond },
      ),
  },
  cues: {
    burst: 5000,
    perSecond: 2000,
    words: (burst: number, perSecond: number) =>
      msg(
        'This part sends too many cues (the limit is {burst, number} at once, then {perSecond, number} a second). Do two loops cue each other without a sleep?',
        { burst, perSecond },
      ),
  },
  waits: {
    burst: 5000,
    perSecond: 4000,
    words: (burst: number, perSecond: number) =>
      msg(
        'This part sleeps or syncs too often (the limit is {burst, number} at once, then {perSecond, number} a second). Is a sleep much too short?',
        { burst, perSecond },
      ),
  },
  starts: {
    burst: 5000,
    perSecond: 1000,
    words: (burst: number, perSecond: number) =>
      msg(
        'This part starts too many threads (the limit is {burst, number} at once, then {perSecond, number} a second). Does a thread start itself again?',
        { burst, perSecond },
      ),
  },
} as const;

const SIZES = {
  threads: {
    most: 2000,
    words: (most: number) => msg('This part has too many threads at once (the limit is {most, number}).', { most }),
  },
  names: {
    most: 20_000,
    words: (most: number) =>
      msg('This part uses too many names for cue and set (the limit is {most, number}).', { most }),
  },
  booked: {
    most: 5000,
    words: (most: number) =>
      msg('This part has booked too many sounds ahead with time_warp (the limit is {most, number}).', { most }),
  },
} as const;

export type Rate = keyof typeof RATES;

export function checkSize(limit: keyof typeof SIZES, size: number): void {
  const { most, words } = SIZES[limit];
  if (size >= most) throw new LimitError(limit, words(most));
}

/** Counts in virtual time, so that a limit strikes at the same event on every machine. */
export class Quota {
  private readonly accounts = new Map(
    Object.entries(RATES).map(([rate, terms]) => [rate, { terms, spent: 0, at: -Infinity }]),
  );

  /** Throws a LimitError when there is not that much left. `now` never goes back. */
  spend(rate: Rate, now: number, amount = 1): void {
    const account = this.accounts.get(rate)!;
    const { burst, perSecond, words } = account.terms;
    account.spent = Math.max(0, account.spent - (now - account.at) * perSecond) + amount;
    account.at = now;
    if (account.spent <= burst) return;
    throw new LimitError(rate, words(burst, perSecond));
  }
}
