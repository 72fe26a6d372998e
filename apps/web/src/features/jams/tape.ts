import { SoundingNow } from '@tutti/audio';
import { Replay, type Parser } from '@tutti/lang';
import {
  isSoundEvent,
  type BeatGrid,
  type FromWorker,
  type JamMove,
  type PartId,
  type PartStatus,
  type RoomEvent,
  type SoundEvent,
} from '@tutti/protocol';
import { roomTime } from '@tutti/time';

/** How a jam stands at a moment. */
export interface Place {
  sounding: SoundEvent[];
  status: PartStatus[];
  grid: BeatGrid | undefined;
}

const WINDING_STEP_SECONDS = 5;

/** A jam that runs only forwards, and knows how it stands without keeping what has gone by. */
export class Tape {
  private readonly replay: Replay;
  private reached: number;
  private readonly sounding = new SoundingNow();
  private readonly status = new Map<PartId, PartStatus>();
  private grid: BeatGrid | undefined;

  /** `recordings` are the class's samples that still exist. The others are left out. */
  constructor(
    parser: Parser,
    moves: readonly JamMove[],
    private readonly recordings: readonly string[],
  ) {
    this.replay = new Replay(parser, moves);
    this.reached = moves[0]?.at ?? 0;
  }

  playTo(time: number): FromWorker[] {
    const remains = (event: RoomEvent): boolean =>
      event.kind !== 'sample' || !event.recording || this.recordings.includes(event.recording.id);
    const said = this.replay.advanceTo(time);
    this.reached = Math.max(this.reached, time);
    for (const message of said) {
      if (message.type === 'grid') this.grid = message.grid;
      if (message.type === 'status') for (const changed of message.changed) this.status.set(changed.part, changed);
      if (message.type !== 'events') continue;
      message.events = message.events.filter(remains);
      for (const event of message.events.filter(isSoundEvent)) this.sounding.add(event);
    }
    return said;
  }

  /** The time may be a few seconds before the one that it has reached, as after a pause. */
  windTo(time: number, onProgress?: (share: number) => void): Place {
    const from = this.reached;
    while (this.reached < time) {
      this.playTo(Math.min(time, this.reached + WINDING_STEP_SECONDS));
      onProgress?.((this.reached - from) / (time - from));
    }
    return { sounding: this.sounding.from(roomTime(time)), status: [...this.status.values()], grid: this.grid };
  }
}
