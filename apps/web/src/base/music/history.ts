import type { PartId, PartStatus, PrintEvent, ProblemEvent, RoomEvent } from '@tutti/protocol';
import { threadLabel } from '../words/words.ts';

export type LogEvent = PrintEvent | ProblemEvent;

const RECENT_SECONDS = 20;
const RECENT_LIMIT = 3000;
const LOG_LIMIT = 200;
const NAMES_LIMIT = 200;

/** What the screens show of one part. */
export interface PartHistory {
  /** The last seconds' events and the coming ones, roughly in order of time. */
  recent: RoomEvent[];
  log: LogEvent[];
  /** By thread id. It outlasts the threads, whose notes are still on the timeline. */
  lanes: Map<number, string>;
}

/** The recent past of each part, in bounded memory. */
export class History {
  readonly parts = new Map<PartId, PartHistory>();

  of(part: PartId): PartHistory {
    const history = this.parts.get(part) ?? { recent: [], log: [], lanes: new Map() };
    this.parts.set(part, history);
    return history;
  }

  /** Whether any part made a sound in the seconds up to `now`. */
  soundedWithin(seconds: number, now: number): boolean {
    return [...this.parts.values()].some(({ recent }) => recent.some(({ t }) => t <= now && t > now - seconds));
  }

  add(events: RoomEvent[]): void {
    for (const event of events) {
      const history = this.of(event.part);
      if (event.kind === 'print' || event.kind === 'warning' || event.kind === 'error') {
        if (history.log.push(event) > LOG_LIMIT) history.log.shift();
      } else if (event.kind === 'silence') {
        history.recent = [...history.recent.filter(({ t }) => t < event.t), event];
      } else {
        const { recent } = history;
        recent.push(event);
        while (recent.length > RECENT_LIMIT || (recent[0]?.t ?? event.t) < event.t - RECENT_SECONDS) recent.shift();
      }
    }
  }

  nameThreads({ part, threads }: PartStatus): void {
    const { lanes } = this.of(part);
    for (const thread of threads) {
      // Deleted first, so that a living thread is never the oldest.
      lanes.delete(thread.id);
      lanes.set(thread.id, threadLabel(thread));
    }
    for (const id of [...lanes.keys()].slice(0, -NAMES_LIMIT)) lanes.delete(id);
  }
}
