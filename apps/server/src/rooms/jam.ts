import { JAM_LIMITS, soundLength, type JamMove, type PartId, type RoomEvent, type RoomTime } from '@tutti/protocol';
import { newId } from '../access/secrets.ts';
import type { JamRow, MoveRow } from '../storage/jams.ts';
import { toUtf8 } from '../storage/schema.ts';

/** Left after the last sound, for echoes to die away. */
const TAIL_SECONDS = 2;

function partOf(move: JamMove['move']): PartId | null {
  if (move.type === 'channel') return move.event.part;
  if (move.type === 'names') return move.names[0]?.[0] ?? null;
  return 'part' in move ? move.part : null;
}

/** A jam that is being played: its length so far, and the moves that are not yet stored. */
export class Jam {
  readonly id = newId();
  readonly unsaved: MoveRow[] = [];
  private readonly names = new Map<PartId, string>();
  /** When each part's sounds will have ended. */
  private readonly ends = new Map<PartId, number>();
  private count = 0;
  private bytes = 0;
  private endedAt = Infinity;
  private cutShort = false;
  private savedSeconds = 0;

  constructor(
    private readonly roomId: string,
    private readonly starts: RoomTime,
  ) {}

  get row(): JamRow {
    const { id, roomId, starts, cutShort } = this;
    const ends = Math.min(Math.max(starts, ...this.ends.values()) + TAIL_SECONDS, this.endedAt);
    return { id, roomId, starts, seconds: Math.min(ends - starts, JAM_LIMITS.seconds), cutShort };
  }

  /** One that has made no sound is not worth keeping. */
  get needsSaving(): boolean {
    return this.ends.size > 0 && (this.unsaved.length > 0 || this.row.seconds !== this.savedSeconds);
  }

  get hasEnded(): boolean {
    return this.endedAt < Infinity;
  }

  add(at: RoomTime, move: JamMove['move']): void {
    if (move.type !== 'names') return this.keep(at, move);
    // A row for each name, so that a pupil's goes when they are erased.
    for (const [part, name] of move.names) {
      if (this.names.get(part) !== name) this.keep(at, { type: 'names', names: [[part, name]] });
      this.names.set(part, name);
    }
  }

  hear(event: RoomEvent): void {
    const end = this.ends.get(event.part);
    if (event.kind === 'silence' && end !== undefined) this.ends.set(event.part, Math.min(end, event.t));
    if (event.kind !== 'synth' && event.kind !== 'sample') return;
    this.ends.set(event.part, Math.max(end ?? 0, event.t + soundLength(event)));
    if (event.t > this.starts + JAM_LIMITS.seconds) this.cutAt(event.t);
  }

  end(at: number): void {
    this.endedAt = Math.min(this.endedAt, at);
  }

  noteSaved({ seconds }: JamRow, moves: number): void {
    this.savedSeconds = seconds;
    this.unsaved.splice(0, moves);
  }

  private keep(at: RoomTime, move: JamMove['move']): void {
    if (this.hasEnded) return;
    const json = toUtf8(JSON.stringify(move));
    if (this.count >= JAM_LIMITS.moves || (this.bytes += json.length) > JAM_LIMITS.bytes) return this.cutAt(at);
    this.unsaved.push({
      jamId: this.id,
      position: this.count++,
      partId: partOf(move),
      at,
      type: move.type,
      move: json,
    });
  }

  private cutAt(at: number): void {
    this.cutShort ||= !this.hasEnded;
    this.end(at);
  }
}
