// Which cue a `sync` takes and which a read sees, under each rule. Between groups the rule is always `together`.
import type { Cue, Pattern } from './history.ts';
import { compareIgnoringPriority, comparePlaces, type Place } from './order.ts';
import type { Group, Listening, Thread } from './thread.ts';

const placeOf = ({ time, path, cuesSent }: Thread): Place => ({ time, priority: 0, path, count: cuesSent });

const isOrdered = (thread: Thread, group: number): boolean =>
  thread.group.rule === 'ordered' && group === thread.group.index;

/** Whether a cue with a matching name can end this thread's `sync`. */
export function answers(cue: Cue, thread: Thread): boolean {
  return isOrdered(thread, cue.group)
    ? comparePlaces(cue, thread.received?.group === cue.group ? thread.received : placeOf(thread)) > 0
    : cue.sender !== thread.id && cue.time.compare(thread.time) >= 0 && !thread.taken?.has(cue);
}

export const comesFirst = (thread: Thread, cue: Cue, other: Cue): boolean =>
  (isOrdered(thread, cue.group) && cue.group === other.group ? comparePlaces : compareIgnoringPriority)(cue, other) < 0;

/** The first cue already sent that answers a `sync`. */
export function firstAnswer(thread: Thread, { pattern, hears }: Listening, groups: Iterable<Group>): Cue | undefined {
  let best: Cue | undefined;
  for (const group of hears ? groups : [thread.group]) {
    if (hears && !hears(group, thread.time)) continue;
    const order = isOrdered(thread, group.index) ? comparePlaces : compareIgnoringPriority;
    const cue = group.history.earliest(pattern, thread.time, (sent) => answers(sent, thread), order);
    if (cue && (!best || comesFirst(thread, cue, best))) best = cue;
  }
  return best;
}

/** Moves a thread to the cue that it takes, and notes what it has learnt from the sender. */
export function take(thread: Thread, cue: Cue): void {
  if (!cue.time.equals(thread.time)) thread.taken = thread.knows = undefined;
  thread.time = cue.time;
  thread.received = cue;
  if (isOrdered(thread, cue.group)) return;
  (thread.taken ??= new Set()).add(cue);
  const knows = new Map(thread.knows);
  for (const [sender, count] of [...(cue.knows ?? []), [cue.sender, cue.count + 1] as const]) {
    knows.set(sender, Math.max(count, knows.get(sender) ?? 0));
  }
  thread.knows = knows;
}

function latestOwn({ recent }: Thread, pattern: Pattern): Cue | undefined {
  let best: Cue | undefined;
  for (const name of recent ? (pattern.names ?? recent.keys()) : []) {
    const cue = recent!.get(name);
    if (cue && pattern.matches(name) && (!best || cue.count > best.count)) best = cue;
  }
  return best;
}

/** The latest cue of `group` that a thread can see from its place. */
export function latestSeen(thread: Thread, pattern: Pattern, group: Group): Cue | undefined {
  const own = group === thread.group ? latestOwn(thread, pattern) : undefined;
  if (own) return own;
  const place = placeOf(thread);
  return group.history.latest(
    pattern,
    thread.time,
    (cue) => comparePlaces(cue, place) <= 0 || cue.count < (thread.knows?.get(cue.sender) ?? 0),
  );
}
