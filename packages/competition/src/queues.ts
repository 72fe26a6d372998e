import { hashOf } from './hash.ts';

export interface QueuedEntry {
  id: string;
  /** Judges who teach its pupils, or who stepped aside. */
  barred: ReadonlySet<string>;
  /** Judges who have begun on it. They keep it, even if they are judges no longer. */
  begun: string[];
  /** Judges who have it and have not begun. */
  waiting: string[];
}

/** Where an entry stands in a judge's queue. Each judge has another order, so that no entry is always heard last. */
export const queuePosition = (judge: string, entry: string): number => hashOf(`${judge} ${entry}`);

/**
 * Gives each entry `perEntry` judges, or as many as may judge it, and answers with each entry's new `waiting`.
 * Queues are evened out with as few moves as it can, and judges are paired in turn, so that they can be compared.
 */
export function balanceQueues(entries: QueuedEntry[], judges: string[], perEntry: number): Map<string, string[]> {
  const loads = new Map(judges.map((judge) => [judge, 0]));
  const meetings = new Map(judges.map((judge) => [judge, new Map<string, number>()]));
  const panels = entries.map(({ id, barred, begun, waiting }) => ({
    id,
    begun,
    allowed: judges.filter((judge) => !barred.has(judge) && !begun.includes(judge)),
    waiting: waiting
      .filter((judge) => loads.has(judge) && !barred.has(judge))
      .slice(0, Math.max(0, perEntry - begun.length)),
  }));
  type Panel = (typeof panels)[number];
  const load = (judge: string): number => loads.get(judge) ?? 0;

  function tally({ begun, waiting }: Panel, step: 1 | -1): void {
    const seated = [...begun, ...waiting];
    for (const judge of seated) {
      loads.set(judge, load(judge) + step);
      const met = meetings.get(judge);
      for (const other of seated) met?.set(other, (met.get(other) ?? 0) + step);
    }
  }
  function seat(panel: Panel, waiting: string[]): void {
    tally(panel, -1);
    panel.waiting = waiting;
    tally(panel, 1);
  }
  /** The least busy judge who could join, or with `mixing` the one who has met the panel least. */
  function freest({ allowed, begun, waiting }: Panel, mixing: boolean): string | undefined {
    const met = (judge: string): number =>
      [...begun, ...waiting].reduce((sum, other) => sum + (meetings.get(judge)?.get(other) ?? 0), 0);
    const free = allowed.filter((judge) => !waiting.includes(judge));
    const least = Math.min(...free.map(load)) + (mixing ? 1 : 0);
    return free.filter((judge) => load(judge) <= least).sort((a, b) => met(a) - met(b) || load(a) - load(b))[0];
  }

  for (const panel of panels) tally(panel, 1);
  for (const panel of panels.toSorted((a, b) => a.allowed.length - b.allowed.length)) {
    while (panel.begun.length + panel.waiting.length < perEntry) {
      const judge = freest(panel, true);
      if (judge === undefined) break;
      seat(panel, [...panel.waiting, judge]);
    }
  }
  // Each move narrows a gap of two or more, so this ends.
  for (let moved = true; moved;) {
    moved = false;
    for (const panel of panels) {
      const [busiest] = panel.waiting.toSorted((a, b) => load(b) - load(a));
      const relief = freest(panel, false);
      if (busiest === undefined || relief === undefined || load(busiest) - load(relief) < 2) continue;
      seat(panel, [...panel.waiting.filter((judge) => judge !== busiest), relief]);
      moved = true;
    }
  }
  return new Map(panels.map(({ id, waiting }) => [id, waiting]));
}
