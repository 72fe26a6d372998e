import type { PartId } from '@tutti/protocol';
import type { Worded } from '@tutti/words';

/** What is fetched. A `recording` is one of a class's own samples. */
export type Asset = { type: 'synth' | 'effect' | 'sample'; name: string } | { type: 'recording' };

/** Why a sound did not load. */
export class LoadFailure extends Error {
  constructor(readonly reason: 'damaged' | 'noClass' | 'memoryFull') {
    super(reason);
  }
}

/** One of our own reasons, or the words of any other error. */
export type Cause = LoadFailure['reason'] | Worded;

export function causeOf(error: unknown): Cause {
  if (error instanceof LoadFailure) return error.reason;
  if (!(error instanceof Error)) return { message: String(error) };
  const { message, messageId, values }: Worded = error;
  return { message, messageId, values };
}

type Details =
  | { code: 'notLoaded'; asset: Asset; cause: Cause }
  | { code: 'notPlayed'; cause: Cause }
  | { code: 'noSuchSound'; name: string }
  | { code: 'tooManySounds' | 'ranAway' }
  | { code: 'engineSaid' | 'engineRestarted'; text: string };

/** Codes and no words, so that the worker that makes sound need not load a translator. See `problemInWords`. */
export type AudioProblem = Details & {
  /**
   * `load`: a file could not be fetched or read. `unplayable`: there is no such sound here. `overload`: the engine
   * had no room. `unstable`: a sound ran away to NaN and was cut. `engine`: the engine complained or was restarted.
   */
  kind: 'load' | 'unplayable' | 'overload' | 'unstable' | 'engine';
  part?: PartId;
};

export type Report = (problem: AudioProblem) => void;

const REPEAT_AFTER_SECONDS = 10;

/** A fault in a loop comes round on every pass, and is reported only now and then. */
export function withoutRepeats(report: Report, now: () => number): Report {
  const reportedAt = new Map<string, number>();
  return (problem) => {
    for (const [key, time] of reportedAt) if (Math.abs(now() - time) >= REPEAT_AFTER_SECONDS) reportedAt.delete(key);
    const key = JSON.stringify(problem);
    if (reportedAt.has(key)) return;
    reportedAt.set(key, now());
    report(problem);
  };
}
