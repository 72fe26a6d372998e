import type { ChannelEvent, PartId, RoomEvent, ToWorker } from '@tutti/protocol';
import type { RoomTime } from '@tutti/time';
import { LeaseLost } from '../../base/cluster/server-lease.ts';
import type { JamRecords, RecordedRoom } from '../live-rooms/index.ts';
import { Jam } from './jam.ts';
import { saveJam, type JamRow, type MoveRow } from './stored-jams.ts';

export interface RecorderOptions {
  roomId: string;
  now: () => RoomTime;
  save: (jam: JamRow, moves: MoveRow[]) => Promise<void>;
  onFault: (fault: unknown) => void;
}

const MOVES_EVERY_MS = 5000;
/** While nobody does anything, only a jam's length changes. */
const LENGTH_EVERY_MS = 30_000;
/** While the database is away, only this many jams wait for it. */
const JAMS_HELD = 3;

/** Keeps a jam for each worker that a room has. It stores them in the background, and the room never waits for it. */
export class JamRecorder implements JamRecords {
  private current: Jam | undefined;
  private held: Jam[] = [];
  private readonly channels = new Map<PartId, ChannelEvent>();
  private timer: NodeJS.Timeout | undefined;
  private dueIn = Infinity;
  private saving = Promise.resolve();

  constructor(private readonly options: RecorderOptions) {}

  took(at: RoomTime, message: ToWorker): void {
    if (message.type === 'open') {
      this.current = new Jam(this.options.roomId, at, this.options.now);
      this.held = [...this.held, this.current].slice(-JAMS_HELD);
    }
    this.current?.add(at, message);
    if (message.type === 'open')
      for (const event of this.channels.values()) this.current?.add(at, { type: 'channel', event });
    this.saveWithin(MOVES_EVERY_MS);
  }

  /** Takes all that the room sends to its browsers. */
  hear(events: RoomEvent[]): void {
    for (const event of events) {
      this.current?.hear(event);
      if (event.kind !== 'channel') continue;
      // Without the number that the room has given it.
      const { kind, t, part, level } = event;
      const move = { kind, t, part, level };
      this.channels.set(part, move);
      this.current?.add(this.options.now(), { type: 'channel', event: move });
    }
    if (this.current) this.saveWithin(this.current.unsaved.length > 0 ? MOVES_EVERY_MS : LENGTH_EVERY_MS);
  }

  /** The worker has gone, and its sounds end at `t`. */
  end(t: RoomTime): void {
    this.current?.end(t);
    this.current = undefined;
    void this.flush();
  }

  /** Stops recording a jam that is being deleted. */
  async discard(id: string): Promise<void> {
    if (this.current?.id === id) this.current = undefined;
    this.held = this.held.filter((jam) => jam.id !== id);
    await this.saving;
  }

  /** Resolves when all that has happened is stored, or has failed to be and will be tried again. */
  flush(): Promise<void> {
    clearTimeout(this.timer);
    this.dueIn = Infinity;
    return (this.saving = this.saving.then(() => this.save()));
  }

  private saveWithin(ms: number): void {
    if (this.dueIn <= ms) return;
    clearTimeout(this.timer);
    this.dueIn = ms;
    this.timer = setTimeout(() => void this.flush(), ms).unref();
  }

  private async save(): Promise<void> {
    try {
      for (const jam of this.held.filter(({ needsSaving }) => needsSaving)) {
        const [row, moves] = [jam.row, [...jam.unsaved]];
        await this.options.save(row, moves);
        jam.noteSaved(row, moves.length);
      }
      this.held = this.held.filter((jam) => jam === this.current || jam.needsSaving);
    } catch (error) {
      if (error instanceof LeaseLost) return;
      this.options.onFault(error);
      this.saveWithin(MOVES_EVERY_MS);
    }
  }
}

export const recordJams = ({ view, now, services }: RecordedRoom): JamRecorder =>
  new JamRecorder({
    roomId: view.id,
    now,
    save: (jam, moves) => services.inBackground(() => services.serverLease.write((trx) => saveJam(trx, jam, moves))),
    onFault: services.onFault,
  });
