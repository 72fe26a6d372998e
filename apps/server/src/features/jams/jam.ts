import { JAM_LIMITS, type JamMove, type PartId, type RoomEvent, type ToWorker } from '@tutti/protocol';
import type { RoomTime } from '@tutti/time';
import { toUtf8 } from '../../base/database/columns.ts';
import { newId } from '../../base/helpers/tokens.ts';
import { LastSound } from './last-sound.ts';
import type { JamRow, MoveRow } from './stored-jams.ts';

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
  private samples = new Set<string>();
  private readonly lastSound = new LastSound();
  private count = 0;
  private bytes = 0;
  private endedAt = Infinity;
  private cutShort = false;
  private savedSeconds = 0;

  constructor(
    private readonly roomId: string,
    private readonly starts: RoomTime,
    private readonly now: () => RoomTime,
  ) {}

  get row(): JamRow {
    const { id, roomId, starts, cutShort } = this;
    const ends = Math.min(Math.max(starts, this.lastSound.end(this.now())) + TAIL_SECONDS, this.endedAt);
    return { id, roomId, starts, seconds: Math.min(ends - starts, JAM_LIMITS.seconds), cutShort };
  }

  /** One that has made no sound is not worth keeping. */
  get needsSaving(): boolean {
    return this.lastSound.hasSounded && (this.unsaved.length > 0 || this.row.seconds !== this.savedSeconds);
  }

  get hasEnded(): boolean {
    return this.endedAt < Infinity;
  }

  add(at: RoomTime, move: JamMove['move'] | ToWorker): void {
    if (move.type === 'names') {
      for (const [part, name] of move.names) {
        if (this.names.get(part) !== name) this.keep(at, { type: 'names', names: [[part, name]] });
        this.names.set(part, name);
      }
    } else if (move.type === 'samples') {
      const before = this.samples;
      this.samples = new Set(move.samples.map(({ id }) => id));
      for (const id of before) if (!this.samples.has(id)) this.keep(at, { type: 'sampleGone', id });
      for (const sample of move.samples) if (!before.has(sample.id)) this.keep(at, { type: 'sample', sample });
    } else this.keep(at, move);
  }

  hear(event: RoomEvent): void {
    this.lastSound.hear(event);
    if (event.kind !== 'synth' && event.kind !== 'sample') return;
    if (this.now() > this.starts + JAM_LIMITS.seconds) this.cutAt(this.now());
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
      pupilId: move.type === 'sample' ? move.sample.pupilId : null,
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
