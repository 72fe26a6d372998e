const STEP_SECONDS = 0.02;
const LEAST_SECONDS = 0.1;
/** The slowest tenth of the listeners do not hold everyone else back. */
const SHARE_SERVED = 0.9;

/** Rounded up. The slack keeps a whole step from being rounded up again. */
export const inLeadSteps = (seconds: number): number => Math.ceil(seconds / STEP_SECONDS - 1e-9) * STEP_SECONDS;

/** How far ahead events must be sent for a room's listeners to hear them, from what each says that it needs. */
export function networkLead(needs: number[], scheduleAhead: number): number {
  const sorted = needs.toSorted((a, b) => a - b);
  const needed = sorted[Math.ceil(sorted.length * SHARE_SERVED) - 1] ?? scheduleAhead;
  return Math.min(scheduleAhead, Math.max(LEAST_SECONDS, inLeadSteps(needed)));
}
