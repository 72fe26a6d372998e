import { LIVE_BUDGET, type Budget } from '@tutti/instruments';
import type { ClassSample, NodeId, PartId, RoomEvent, RoomSettings, SyncRule } from '@tutti/protocol';
import { Fraction, roomTime, type RoomTime } from '@tutti/time';
import { Scheduler, type Group, type Thread } from '@tutti/scheduler';
import type { PartServices, Pulse, SonicThread } from '../sonic/index.ts';
import type { Parser } from '../syntax/parser.ts';
import type { Booked, BudgetedPart } from './budget.ts';
import { Metre } from './metre.ts';
import { RoomMemory } from './room-memory.ts';

export interface RoomOptions {
  parser: Parser;
  emit: (event: RoomEvent) => void;
  /** Actual time. It may start anywhere, and must never step back. */
  now: () => RoomTime;
  syncRule?: SyncRule;
  firstNode?: NodeId;
  firstRun?: number;
  /** For `part: "Ana"`. */
  partName?: (part: PartId) => string;
  /** The clock is virtual: it has no jitter, and events are stamped without the schedule-ahead time. */
  offline?: boolean;
  /** Whether cues and syncs are reported as events. By default they are, unless `offline`. */
  cueEvents?: boolean;
  /** Whether voices and effects are cut to fit a budget. They are by default. */
  budgets?: boolean;
  /** Which budget that is. By default it is the one for live sound. */
  budget?: Budget;
  /** Whether `sync :beat` and `sync :bar` hear the room. They do by default. */
  roomCues?: boolean;
  /** Whether `set_link_bpm!` may change the room's tempo. By default it may not. */
  codeSetsTempo?: boolean;
  /** Seconds past the schedule-ahead time that a thread may fall behind before it is stopped. 1 by default. */
  overrunLimit?: number;
  /** Presses take effect at once, and the threads that hear them play in real time. */
  promptKeys?: boolean;
  /** Sees each tile that a program makes. */
  onTile?: PartServices<SonicThread>['seeTile'];
  /** Sees each sleep as it begins. */
  onSleep?: (sleep: Sleep) => void;
}

/** A thread's sleep, in virtual seconds. */
export interface Sleep {
  part: PartId;
  thread: number;
  from: number;
  to: number;
  /** The thread's tempo, apart from `density`, which only divides its beats. */
  bpm: number;
}

/** How late a timer may fire on a busy machine without it being the program's fault. */
const TIMER_JITTER = 0.05;

/** The first whole millisecond at or after a time. It is a whole frame too, and keeps fractions small. */
export const onMillisecond = (seconds: number): Fraction => Fraction.of(Math.ceil(seconds * 1000 - 1e-6), 1000);

interface Member {
  readonly id: PartId;
  readonly group: Group;
  readonly sounds: BudgetedPart;
}

/** What the parts of a room share. */
export class Room<Part extends Member = Member> implements Pulse {
  readonly scheduler: Scheduler;
  readonly metre: Metre;
  readonly parts = new Map<PartId, Part>();
  /** The parts' sounds, which each new sound is weighed against. */
  readonly budgeted: BudgetedPart[] = [];
  readonly memory = new RoomMemory();
  readonly booked: Booked = { cost: 0, nodes: 0 };
  readonly budget: Budget | undefined;
  minimumLead = 0;
  samples: readonly ClassSample[] = [];
  nextNode: NodeId;
  nextRun: number;
  private readonly timers: Group;

  constructor(
    readonly options: RoomOptions,
    public settings: RoomSettings,
  ) {
    const tolerance = {
      jitter: options.offline ? 0 : TIMER_JITTER,
      epsilon: settings.scheduleAhead,
      limit: options.overrunLimit ?? 1,
    };
    this.scheduler = new Scheduler({ now: options.now, bpm: settings.bpm, tolerance });
    this.metre = new Metre(this.scheduler, settings.bpm, settings.barLength);
    this.timers = this.scheduler.addGroup();
    this.budget = options.budgets === false ? undefined : (options.budget ?? LIVE_BUDGET);
    this.nextNode = options.firstNode ?? 1;
    this.nextRun = options.firstRun ?? 1;
  }

  add(part: Part): Part {
    this.parts.set(part.id, part);
    this.budgeted.push(part.sounds);
    return part;
  }

  get tempoLock(): boolean {
    return this.settings.tempoLock;
  }

  get reportsCues(): boolean {
    return this.options.cueEvents ?? !this.options.offline;
  }

  get scheduleAhead(): number {
    return Math.max(this.settings.scheduleAhead, this.minimumLead);
  }

  /** Seconds from a virtual time to when it is heard. */
  lead(wanted = this.settings.scheduleAhead): number {
    return this.options.offline ? 0 : Math.max(wanted, this.minimumLead);
  }

  /** The earliest time that every browser can still be told about. */
  get soonest(): RoomTime {
    return roomTime(this.options.now() + this.lead(0));
  }

  beatLength(time: Fraction): Fraction {
    return this.scheduler.tempo.beatLength(time);
  }

  after(time: Fraction, beats: Fraction): Fraction {
    return this.scheduler.tempo.after(time, beats);
  }

  beatAt(time: Fraction): Fraction {
    return this.scheduler.tempo.beatAt(time);
  }

  request(bpm: number, time: Fraction): boolean {
    if (this.options.codeSetsTempo) this.metre.setTempo(bpm, time);
    return this.options.codeSetsTempo === true;
  }

  /** Does something at a virtual time. End the thread to call it off. */
  at(seconds: number, action: () => void): Thread {
    const resume = (): 'done' => {
      action();
      return 'done';
    };
    return this.scheduler.start(this.timers, onMillisecond(seconds), { resume });
  }
}
