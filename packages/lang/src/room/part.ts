import type { PartId, PartStatus, RoomEvent } from '@tutti/protocol';
import { roomTime, type Fraction, type RoomTime } from '@tutti/time';
import type { Group } from '@tutti/scheduler';
import { Runtime, type Program, type Value } from '../ruby/index.ts';
import { library, type PartSettings, type SonicThread } from '../sonic/index.ts';
import { PartCues } from './cues.ts';
import { PartKeys } from './keys.ts';
import { Quota, type Rate } from './limits.ts';
import { PartLog } from './log.ts';
import { DeclaredNames } from './declared-names.ts';
import type { PartThread, ThreadOwner } from './part-thread.ts';
import type { Room } from './room.ts';
import { PartSounds } from './sounds.ts';
import { PartThreads } from './threads.ts';

/** Seconds of virtual time that share one allowance of steps, so that tiny sleeps cannot renew it. */
const STEP_WINDOW = 1;

/** One pupil's share of a room. Its functions, variables and `set` values last from run to run, until it is stopped. */
export class Part implements ThreadOwner {
  readonly group: Group;
  readonly log: PartLog = new PartLog(this);
  readonly sounds: PartSounds = new PartSounds(this);
  readonly threads: PartThreads = new PartThreads(this);
  readonly cues: PartCues = new PartCues(this);
  readonly keys: PartKeys = new PartKeys(this);
  readonly seeTile: ThreadOwner['seeTile'];
  readonly emit: (event: RoomEvent) => void;
  runtime!: Runtime<SonicThread>;
  settings!: PartSettings;
  declared!: DeclaredNames;
  reached = -Infinity;
  private quota!: Quota;
  private refilledAt = -Infinity;
  private startsAt = roomTime(0);

  constructor(
    readonly id: PartId,
    readonly room: Room<Part>,
  ) {
    this.group = room.scheduler.addGroup();
    this.emit = room.options.emit;
    this.seeTile = room.options.onTile;
    this.forget();
  }

  get pulse(): Room {
    return this.room;
  }

  get samples(): ThreadOwner['samples'] {
    return this.room.samples;
  }

  get name(): string {
    return this.room.options.partName?.(this.id) ?? this.id;
  }

  get status(): PartStatus | undefined {
    const threads = this.threads.statuses();
    if (threads.length === 0) return undefined;
    const waitingRun = this.threads.waitingRun;
    const startsAt = waitingRun ? roomTime(waitingRun.time.value + this.room.lead()) : this.startsAt;
    return { part: this.id, startsAt, threads, ...(this.threads.hearsKeys && { hearsKeys: true }) };
  }

  /** Books a run for a time. Until then the old one plays on. Returns the run's number. */
  launch(program: Program, time: Fraction, onTop: boolean): number {
    const { room } = this;
    const run = { id: room.nextRun++, helpers: 0, failed: false };
    this.log.register(program.source, run.id);
    if (!onTop) this.threads.dropWaitingRuns();
    const main = this.threads.startMain(run, time);
    main.onStart = () => {
      main.fiber = this.runtime.start(program, main);
      this.startsAt = roomTime(main.time.value + room.lead());
      this.declared = (onTop ? this.declared : new DeclaredNames()).add(program.tree);
      this.group.rule = this.declared.rule ?? room.options.syncRule ?? room.settings.syncRule ?? 'together';
      if (onTop) return;
      this.renewQuotas();
      this.threads.replaceWith(main);
    };
    return run.id;
  }

  /** Notes how far its threads have got. */
  seeSleep(by: PartThread, until: Fraction): void {
    this.room.options.onSleep?.({
      part: this.id,
      thread: by.thread.id,
      from: by.time.value,
      to: until.value,
      bpm: by.bpm / by.settings.squeeze.value,
    });
  }

  reach(time: number): void {
    if (time <= this.reached) return;
    this.reached = time;
    if (time < this.refilledAt + STEP_WINDOW) return;
    this.refilledAt = time;
    this.runtime.refill();
  }

  spend(rate: Rate, amount?: number): void {
    this.quota.spend(rate, this.reached, amount);
  }

  /** Ends its threads, silences it from `t`, and forgets what it had defined. A run that is booked still starts. */
  stop(t: RoomTime): void {
    this.threads.endPlaying();
    this.sounds.forget();
    this.forget();
    this.emit({ kind: 'silence', t, part: this.id });
  }

  private renewQuotas(): void {
    this.quota = new Quota();
    this.runtime.refill();
  }

  private forget(): void {
    this.runtime = new Runtime(library, {
      roots: () => this.values(),
      sharedMemory: this.room.memory.shareFor(this.id),
    });
    this.settings = { cents: 0, volume: 1, drive: 1, scheduleAhead: null };
    this.declared = new DeclaredNames();
    this.cues.forget();
    this.renewQuotas();
  }

  private *values(): Iterable<Value> {
    yield* this.cues.values();
    yield* this.threads.values();
  }
}
