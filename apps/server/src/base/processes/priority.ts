import { readdirSync } from 'node:fs';
import { getPriority, setPriority } from 'node:os';

/**
 * Who gives way when the processor is full. Every room's events pass through the server's main thread, which stays at
 * 0. At the lowest priority, a busy server would never get its backup.
 */
export const NICENESS = { room: 4, database: 6, compiling: 10, helper: 10, backup: 10, render: 19 } as const;

/** Linux gives each thread a priority of its own, which it sets by the thread's id. Elsewhere there are none to list. */
export function otherThreadsOf(pid: number): number[] {
  try {
    return readdirSync(`/proc/${pid}/task`)
      .map(Number)
      .filter((thread) => thread !== pid);
  } catch {
    return [];
  }
}

/** It never raises a priority. `id` 0 is the caller. */
export function lowerPriority(id: number, niceness: number): void {
  try {
    if (getPriority(id) < niceness) setPriority(id, niceness);
  } catch {
    // It has ended already, or the system does not allow this. Nothing is lost but speed.
  }
}
