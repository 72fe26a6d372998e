import type { Worded } from '@tutti/words';
import type { z } from 'zod';
import type { ClassSample } from './class-samples.ts';
import type { PartId } from './events.ts';
import type { SentBatch } from './packed-events.ts';
import type {
  DeviceTroubles,
  Glance,
  PartSource,
  PartView,
  RoomView,
  SoundNeeds,
  TextVersion,
  Welcome,
} from './rooms.ts';
import type { REQUESTS } from './schemas.ts';
import type { BeatGrid, PartStatus, RunResult } from './status.ts';
import type { RoomTime } from '@tutti/time';

export type RequestName = keyof typeof REQUESTS;

export type RequestBody<Name extends RequestName> = z.infer<(typeof REQUESTS)[Name]>;

/** The text that was run, and the workspace that it came from. */
export interface RunSource {
  source: string;
  workspace: number;
}

interface Answers {
  enter: Welcome;
  ping: RoomTime;
  /** One that waits for the teacher has not started, and has no diagnostics. */
  run: RunResult;
  /** Null once the room has forgotten that run. */
  source: RunSource | null;
  playing: PartSource[];
  /** The newest first. */
  versions: TextVersion[];
  version: { text: string; before: string };
  awaited: string;
  glances: Glance[];
}

export type Answer<Name extends RequestName> = Name extends keyof Answers ? Answers[Name] : null;

/** Why a request was turned down. `code` stays the same when the words change. */
export interface RefusalBody extends Worded {
  code: string;
}

export type SocketReply<Value> = { ok: true; value: Value } | ({ ok: false } & RefusalBody);

/** What a room tells the browsers in it. */
export interface Broadcasts {
  events: (batch: SentBatch) => void;
  room: (room: RoomView) => void;
  part: (part: PartView) => void;
  /** Its author has been erased. */
  partGone: (part: PartId) => void;
  /** The parts whose threads changed. One with no threads has ended. */
  status: (changed: PartStatus[]) => void;
  grid: (grid: BeatGrid) => void;
  timeInHand: (seconds: number) => void;
  /** `hint` counts these broadcasts. A ping says up to which the browser has loaded. */
  needs: (added: SoundNeeds, hint: number) => void;
  /** All of the class's samples, whenever they change. */
  samples: (samples: ClassSample[]) => void;
  /** To the teacher alone. */
  glance: (glance: Glance) => void;
  /** To the teacher alone: all of them, whenever they may have changed. */
  troubles: (troubles: DeviceTroubles) => void;
  /** Words for this browser's pupil. */
  notice: (english: string, words: Worded) => void;
  /** What this browser may hear has changed, so it must enter again as a newcomer. */
  reenter: () => void;
  /** The last message to a browser that is put out of the room. */
  dismissed: (english: string, words: Worded) => void;
}

/** A part's text where WebSockets are blocked: y-websocket's messages, on numbered channels of the room's socket. */
export interface TunnelDown {
  text: (channel: number, message: Uint8Array | ArrayBuffer) => void;
  textClosed: (channel: number, code: number, reason: string) => void;
}

export interface TunnelUp {
  textOpen: (channel: number, part: PartId) => void;
  text: (channel: number, message: Uint8Array) => void;
  textClose: (channel: number) => void;
}

/** The `data` of a socket's `connect_error` when trying again would not help. */
export interface Refused extends RefusalBody {
  refused: true;
}
