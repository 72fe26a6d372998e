import type { PartId } from '@tutti/protocol';

export interface AudioProblem {
  /**
   * `load`: a file could not be fetched or read. `unplayable`: there is no such sound here. `overload`: the engine
   * had no room. `unstable`: a sound ran away to NaN and was cut. `engine`: the engine complained or was restarted.
   */
  kind: 'load' | 'unplayable' | 'overload' | 'unstable' | 'engine';
  message: string;
  part?: PartId;
}

export type Report = (problem: AudioProblem) => void;

const REPEAT_AFTER_SECONDS = 10;

/** A fault in a loop comes round on every pass, and is reported only now and then. */
export function withoutRepeats(report: Report, now: () => number): Report {
  const reportedAt = new Map<string, number>();
  return (problem) => {
    for (const [key, time] of reportedAt) if (Math.abs(now() - time) >= REPEAT_AFTER_SECONDS) reportedAt.delete(key);
    const key = `${problem.part} ${problem.message}`;
    if (reportedAt.has(key)) return;
    reportedAt.set(key, now());
    report(problem);
  };
}
