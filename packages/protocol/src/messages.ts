import type { z } from 'zod';
import type { Numbered } from './events.ts';
import type { PartView, RoomView, SoundNeeds, Welcome } from './rooms.ts';
import type { REQUESTS } from './schemas.ts';
import type { BeatGrid, PartStatus, RunResult } from './status.ts';
import type { RoomTime } from './units.ts';

export type RequestName = keyof typeof REQUESTS;

export type RequestBody<Name extends RequestName> = z.infer<(typeof REQUESTS)[Name]>;

interface Answers {
  enter: Welcome;
  ping: RoomTime;
  run: RunResult;
  /** Null once the room has forgotten that run. */
  source: string | null;
}

export type Answer<Name extends RequestName> = Name extends keyof Answers ? Answers[Name] : null;

export type Reply<Value> = { ok: true; value: Value } | { ok: false; message: string };

/** What a room tells every browser in it. */
export interface Broadcasts {
  events: (events: Numbered[]) => void;
  room: (room: RoomView) => void;
  part: (part: PartView) => void;
  /** The parts whose threads changed. One with no threads has ended. */
  status: (changed: PartStatus[]) => void;
  grid: (grid: BeatGrid) => void;
  needs: (added: SoundNeeds) => void;
}

/** The `data` of a socket's `connect_error` when trying again would not help. */
export interface Refused {
  refused: true;
}
