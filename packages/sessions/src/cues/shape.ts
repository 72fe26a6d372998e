// What follows from the edges of one thread's graph alone.
import type { Step } from '../model/graph.ts';

export interface Shape {
  /** Each loop that goes round, as its first and last step. */
  cycles: [head: number, tail: number][];
  /** For each step, whether every run of the thread comes to it, unless it waits for ever first. */
  isSure: Uint8Array;
  /** For each step, whether any number of passes may go by before the first visit. */
  isLate: Uint8Array;
  /** Where the loop that gives the thread its period is written. */
  mainLoop: number | undefined;
  canEnd: boolean;
}

/** Since edges lead forwards, a step lies on every way just when no edge jumps over it. */
export function shapeOf(steps: readonly Step[]): Shape {
  const cycles: Shape['cycles'] = [];
  const isSure = new Uint8Array(steps.length);
  const isLate = new Uint8Array(steps.length);
  let furthest = 0;
  let canEnd = false;
  let mainLoop: number | undefined;
  steps.forEach((step, at) => {
    isSure[at] = Number(furthest <= at);
    if (step.kind === 'pass') mainLoop ??= step.loop;
    canEnd ||= step.next.length === 0 || step.kind === 'opaque';
    if (step.next.length === 0 || step.kind === 'opaque') furthest = Infinity;
    for (const next of step.next) {
      if (next <= at) cycles.push([next, at]);
      furthest = next <= at ? Infinity : Math.max(furthest, next);
    }
  });
  for (const [head, tail] of cycles) {
    const first = steps[head]!;
    if (first.kind === 'pass') mainLoop = first.loop;
    let reach = head;
    for (let at = head; at <= tail; at++) {
      if (reach > at) isLate[at] = 1;
      for (const next of steps[at]!.next) if (next <= tail) reach = Math.max(reach, next);
    }
  }
  return { cycles, isSure, isLate, mainLoop, canEnd };
}

export const isInCycle = ({ cycles }: Shape, at: number): boolean =>
  cycles.some(([head, tail]) => head <= at && at <= tail);

/** For each step, whether a step that passes the test can come after it. */
export function leadsTo(steps: readonly Step[], { cycles }: Shape, test: (at: number) => boolean): Uint8Array {
  const hits = steps.map((_, at) => test(at));
  const leads = new Uint8Array(steps.length);
  for (let changed = true; changed; changed &&= cycles.length > 0) {
    changed = false;
    for (let at = steps.length - 1; at >= 0; at--) {
      if (leads[at] || !steps[at]!.next.some((next) => hits[next] || leads[next])) continue;
      leads[at] = 1;
      changed = true;
    }
  }
  return leads;
}

/** Whether every run comes to a step that passes the test: at least once, or with `forEver` again and again. */
export function alwaysMeets(
  steps: readonly Step[],
  shape: Shape,
  test: (at: number) => boolean,
  forEver: boolean,
): boolean {
  if (steps.length === 0 || (forEver && shape.canEnd)) return false;
  const canAvoid = (from: number, isGoal: (at: number, next: number | undefined) => boolean): boolean => {
    const reached = new Set([from]);
    for (const at of reached) {
      if (test(at)) continue;
      const { next } = steps[at]!;
      if (next.length === 0 ? isGoal(at, undefined) : next.some((to) => isGoal(at, to))) return true;
      for (const to of next) reached.add(to);
    }
    return false;
  };
  return forEver
    ? !shape.cycles.some(([head]) => canAvoid(head, (at, next) => next === head && next <= at))
    : !canAvoid(0, (at, next) => next === undefined || next <= at);
}
