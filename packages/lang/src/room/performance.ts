import type { Budget } from '@tutti/instruments';
import type { ClassSample, PartId, Press, RoomEvent, RoomSettings, SyncRule } from '@tutti/protocol';
import { roomTime } from '@tutti/time';
import type { Parser } from '../syntax/parser.ts';
import { RoomEngine } from './engine.ts';
import type { Sleep } from './room.ts';

export interface PerformanceOptions {
  parser: Parser;
  /** They all start at 0. `name` is for `part: "Ana"`. */
  parts: readonly { id: PartId; source: string; name?: string }[];
  settings?: Partial<RoomSettings>;
  syncRule?: SyncRule;
  /** The class's own samples. */
  samples?: readonly ClassSample[];
  /** Whether `set_link_bpm!` changes the tempo. It does by default, though never in a room. */
  codeSetsTempo?: boolean;
  /** Whether voices and effects are cut as in a room. They are by default. */
  budgets?: boolean;
  /** What they are cut to fit, if not a live room's budget. */
  budget?: Budget;
  /** Whether there is a :beat and a :bar to sync on. There is by default, unless the rule is `ordered`. */
  roomCues?: boolean;
  /** Played into every part, with no delay. In order of time. */
  input?: readonly Press[];
  /** Whether cues and syncs are among the events. They are not by default. */
  cueEvents?: boolean;
  /** Sees each event as it is made, before it is put in order. */
  onEvent?: (event: RoomEvent) => void;
  /** Sees each sleep as it begins. */
  onSleep?: (sleep: Sleep) => void;
}

/** Threads run this far past a time before its events are given out, since `time_warp` can reach back. */
const LOOK_AHEAD = 2;

/** Runs parts without waiting, a stretch at a time. Times count from 0, with no schedule-ahead time. */
export class Performance {
  private readonly engine: RoomEngine;
  private pending: RoomEvent[] = [];
  private clock = 0;
  private next: number | undefined = 0;

  constructor({
    parts,
    input = [],
    samples = [],
    codeSetsTempo = true,
    onEvent,
    syncRule,
    roomCues = syncRule !== 'ordered',
    ...options
  }: PerformanceOptions) {
    const names = new Map(parts.map(({ id, name }) => [id, name]));
    this.engine = new RoomEngine({
      ...options,
      syncRule,
      roomCues,
      offline: true,
      codeSetsTempo,
      now: () => roomTime(this.clock),
      emit: (event) => {
        onEvent?.(event);
        this.pending.push(event);
      },
      partName: (id) => names.get(id) ?? id,
    });
    this.engine.setSamples(samples);
    for (const { id, source } of parts) {
      const { started, diagnostics } = this.engine.run(id, source);
      this.engine.press(id, input);
      const [diagnostic] = diagnostics;
      if (!started && diagnostic)
        this.pending.push({ kind: 'error', t: roomTime(0), part: id, line: diagnostic.line, diagnostic });
    }
  }

  /** Every event has been given out, and no thread will make another. */
  get finished(): boolean {
    return this.next === undefined && this.pending.length === 0;
  }

  /** The furthest virtual time that a thread has got to. */
  get reached(): number {
    return this.engine.reached;
  }

  /** When something next happens, at the earliest. */
  get nextTime(): number {
    return this.pending.reduce((earliest, { t }) => Math.min(earliest, t), this.next ?? Infinity);
  }

  /** The events before `time` that have not been given out yet, in order. */
  advanceTo(time: number): RoomEvent[] {
    while (this.next !== undefined && this.next < time + LOOK_AHEAD) {
      this.clock = Math.max(this.clock, this.next);
      this.next = this.engine.advance();
    }
    const [due, later]: [RoomEvent[], RoomEvent[]] = [[], []];
    for (const event of this.pending) (event.t < time ? due : later).push(event);
    this.pending = later;
    return due.sort((a, b) => a.t - b.t);
  }
}

/** All the events of the first `seconds`, in order. */
export const perform = (options: PerformanceOptions & { seconds: number }): RoomEvent[] =>
  new Performance(options).advanceTo(options.seconds);
