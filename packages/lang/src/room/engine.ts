import {
  DEFAULT_SETTINGS,
  KEY_DELAY,
  type BeatGrid,
  type ClassSample,
  type PartId,
  type PartStatus,
  type Press,
  type RoomSettings,
  type RunResult,
} from '@tutti/protocol';
import { Fraction, roomTime, type RoomTime } from '@tutti/time';
import { loadProgram, type Loaded } from './program.ts';
import { Part } from './part.ts';
import { onMillisecond, Room, type RoomOptions } from './room.ts';
import { joinRoomTempo } from './tempo-lock.ts';

export interface EngineOptions extends RoomOptions {
  settings?: Partial<RoomSettings>;
  /** An earlier engine's beat grid, which the first runs join instead of starting at once. */
  grid?: BeatGrid;
}

export interface RunOptions {
  onTop?: boolean;
  atOnce?: boolean;
}

/** Slices of work in one call of `advance`: a millisecond or two. */
const SLICES = 2;

function withChanges(settings: RoomSettings, changes: Partial<RoomSettings> = {}): RoomSettings {
  const {
    bpm = settings.bpm,
    barLength = settings.barLength,
    scheduleAhead = settings.scheduleAhead,
    launch = settings.launch,
    tempoLock = settings.tempoLock,
    syncRule = settings.syncRule,
  } = changes;
  if (
    ![bpm, barLength].every((value) => value >= 0.001 && value < Infinity) ||
    !(scheduleAhead >= 0 && scheduleAhead < Infinity)
  ) {
    throw new RangeError('A tempo and a bar length must be more than 0, and the schedule-ahead time 0 or more.');
  }
  return { bpm, barLength, scheduleAhead, launch, tempoLock, syncRule };
}

/** Runs the parts of a room on one virtual clock. It has no timers: its owner calls `advance`. */
export class RoomEngine {
  private readonly room: Room<Part>;
  private keepsGrid = false;

  constructor(options: EngineOptions) {
    const room = (this.room = new Room(options, withChanges(DEFAULT_SETTINGS, options.settings)));
    if (!options.grid) room.metre.restart(this.now);
    else {
      room.metre.follow(options.grid, room.lead());
      this.configure({});
      this.keepsGrid = true;
    }
  }

  private get now(): Fraction {
    return onMillisecond(this.room.options.now());
  }

  /** The furthest virtual time that any part has got to. */
  get reached(): number {
    return Math.max(0, ...[...this.room.parts.values()].map(({ reached }) => reached));
  }

  /**
   * Replaces the part's last run, or with `onTop` adds to it. A text that does not parse changes nothing. With `atOnce`,
   * a part whose loops are playing does not wait for the bar, so they change at their very next pass.
   */
  run(id: PartId, source: string, options: RunOptions = {}): RunResult {
    return this.runLoaded(id, loadProgram(this.room.options.parser, source), options);
  }

  /** The same, for a text that has been read already. */
  runLoaded(id: PartId, loaded: Loaded, { onTop = false, atOnce }: RunOptions): RunResult {
    const { room } = this;
    if (!('program' in loaded)) return { started: false, diagnostics: loaded.diagnostics };
    const part = room.parts.get(id) ?? room.add(new Part(id, room));
    const time = atOnce && part.threads.isPlaying(true) ? this.now : this.launchTime(part, onTop);
    const run = part.launch(loaded.program, time, onTop);
    return { started: true, run, startsAt: roomTime(time.value + room.lead()), diagnostics: [] };
  }

  stop(id: PartId): void {
    const { room } = this;
    const part = room.parts.get(id);
    part?.threads.dropWaitingRuns();
    if (part) part.stop(room.soonest);
    // An earlier engine may have left it sounding.
    else room.options.emit({ kind: 'silence', t: room.soonest, part: id });
  }

  /** Stops one loop or thread, with the sounds and the helper threads that it started. */
  stopThread(id: PartId, thread: number): void {
    const part = this.room.parts.get(id);
    part?.sounds.silenceThreads(part.threads.endById(thread));
  }

  /** Plays keys and buttons into a part, a fixed delay after their times. One that comes too late plays at once. */
  press(id: PartId, presses: readonly Press[]): void {
    const { room, now } = this;
    const { offline, promptKeys } = room.options;
    const timeOf = (t: number): Fraction => {
      if (offline) return Fraction.from(t);
      return promptKeys ? now : onMillisecond(t + KEY_DELAY).max(now);
    };
    room.parts.get(id)?.keys.book(presses.map((press) => ({ time: timeOf(press.t), press })));
  }

  stopAll(): void {
    for (const id of this.room.parts.keys()) this.stop(id);
  }

  /** A new tempo holds from now, a new bar length from the next bar line, and a new sync rule from each part's next run. */
  configure(changes: Partial<RoomSettings>): void {
    const { room, now } = this;
    room.settings = withChanges(room.settings, changes);
    room.metre.setTempo(room.settings.bpm, now);
    room.metre.setBarLength(room.settings.barLength, now);
    if (changes.tempoLock) joinRoomTempo(room, now);
    room.scheduler.tolerance.epsilon = room.scheduleAhead;
  }

  /** The class's own samples, from now on. */
  setSamples(samples: readonly ClassSample[]): void {
    this.room.samples = [...samples].sort((a, b) => ((a.file === b.file ? a.name < b.name : a.file < b.file) ? -1 : 1));
  }

  /** What the network needs: the floor for the schedule-ahead time, `use_real_time` and stops. */
  setMinimumLead(seconds: number): void {
    this.room.minimumLead = Math.max(0, seconds);
    this.room.scheduler.tolerance.epsilon = this.room.scheduleAhead;
  }

  /** Does some of the work that is due. Returns when to call again, which may have passed, or undefined when idle. */
  advance(): RoomTime | undefined {
    return this.room.scheduler.advance(SLICES) as RoomTime | undefined;
  }

  /** The parts that have threads. */
  status(): PartStatus[] {
    return [...this.room.parts.values()].flatMap((part) => part.status ?? []);
  }

  /** The room's beats as they are heard. */
  grid(): BeatGrid {
    return this.room.metre.grid(this.room.lead());
  }

  /** With nothing to keep in time with, a run starts at once and the bars count from there. */
  private launchTime(launching: Part, onTop: boolean): Fraction {
    const { room, now } = this;
    const isPlaying =
      this.keepsGrid || [...room.parts.values()].some((part) => part.threads.isPlaying(part === launching && !onTop));
    this.keepsGrid = false;
    if (!isPlaying) room.metre.restart(now);
    return room.settings.launch === 'now' ? now : room.metre.next(room.settings.launch, now);
  }
}
