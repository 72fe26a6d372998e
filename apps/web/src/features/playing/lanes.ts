import type { PartView, RoomEvent, ThreadStatus } from '@tutti/protocol';
import { isNote, type Music } from '../../base/music/music.ts';
import { threadLabel } from '../../base/words/words.ts';

/** One row of the timeline: a loop, or what a part plays outside its loops. */
export interface Lane {
  key: string;
  part: PartView;
  label: string;
  /** Absent once it has ended and only its notes are left. */
  thread?: ThreadStatus;
  events: RoomEvent[];
}

export const MAIN_LANE = threadLabel({ kind: 'main', line: 0 });

export const laneKey = (music: Music, part: string, thread: number | undefined): string =>
  `${part} ${music.history.of(part).lanes.get(thread ?? -1) ?? MAIN_LANE}`;

/** The lanes of these parts that are alive, or that have sounded since `since`. */
export function lanesOf(music: Music, parts: PartView[], since: number): Lane[] {
  return parts.flatMap((part) => {
    const { recent, lanes: names } = music.history.of(part.id);
    const lanes = new Map<string, Lane>();
    const lane = (label: string): Lane => {
      const found = lanes.get(label) ?? { key: `${part.id} ${label}`, part, label, events: [] };
      lanes.set(label, found);
      return found;
    };
    for (const thread of music.status.get().get(part.id)?.threads ?? []) lane(threadLabel(thread)).thread = thread;
    for (const event of recent)
      if (event.t >= since) lane(names.get(event.thread ?? -1) ?? MAIN_LANE).events.push(event);
    return [...lanes.values()]
      .filter(({ thread, events }) => thread?.name !== undefined || thread?.waiting || events.some(isNote))
      .sort((a, b) => (a.thread?.line ?? Infinity) - (b.thread?.line ?? Infinity) || a.label.localeCompare(b.label));
  });
}
