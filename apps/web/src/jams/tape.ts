import { SoundingNow } from '@tutti/audio';
import { Replay, type Parser } from '@tutti/lang';
import {
  isSoundEvent,
  roomTime,
  type BeatGrid,
  type FromWorker,
  type JamMove,
  type PartId,
  type PartStatus,
  type RoomEvent,
  type SoundEvent,
} from '@tutti/protocol';

/** How a jam stands at a moment. */
export interface Place {
  sounding: SoundEvent[];
  status: PartStatus[];
  grid: BeatGrid | undefined;
}

const WINDING_STEP_SECONDS = 5;

/** A jam that is played forwards once. */
export class Tape {
  private readonly replay: Replay;
  private readonly starts: number;

  /** `recordings` are the class's samples that still exist. The others are left out. */
  constructor(
    parser: Parser,
    moves: readonly JamMove[],
    private readonly recordings: readonly string[],
  ) {
    this.replay = new Replay(parser, moves);
    this.starts = moves[0]?.at ?? 0;
  }

  playTo(time: number): FromWorker[] {
    const remains = (event: RoomEvent): boolean =>
      event.kind !== 'sample' || !event.recording || this.recordings.includes(event.recording.id);
    return this.replay
      .advanceTo(time)
      .map((message) => (message.type === 'events' ? { ...message, events: message.events.filter(remains) } : message));
  }

  /** Runs through to a room time without keeping what has gone by. */
  windTo(time: number): Place {
    const sounding = new SoundingNow();
    const status = new Map<PartId, PartStatus>();
    let grid: BeatGrid | undefined;
    for (let reached = this.starts; reached < time;) {
      reached = Math.min(time, reached + WINDING_STEP_SECONDS);
      for (const message of this.playTo(reached)) {
        if (message.type === 'events') for (const event of message.events.filter(isSoundEvent)) sounding.add(event);
        if (message.type === 'status') for (const changed of message.changed) status.set(changed.part, changed);
        if (message.type === 'grid') grid = message.grid;
      }
    }
    return { sounding: sounding.from(roomTime(time)), status: [...status.values()], grid };
  }
}
