import { uptime } from 'node:os';
import type {
  BeatGrid,
  ClassSample,
  FromWorker,
  PartId,
  PartStatus,
  RoomEvent,
  RoomSettings,
  RunResult,
  RunSource,
  ToWorker,
} from '@tutti/protocol';
import { roomTime, type RoomTime } from '@tutti/time';
import { msg } from '@tutti/words';
import type { Handover } from '../../../base/cluster/server-lease.ts';
import { Refusal } from '../../../base/errors/refusal.ts';
import { EXPECTED_MS, type RoomWorker, type WorkerSource } from './worker-pool.ts';

export interface RoomMusicOptions {
  workers: WorkerSource;
  origin: number;
  now: () => RoomTime;
  settings: () => RoomSettings;
  names: () => [PartId, string][];
  samples: () => ClassSample[];
  onEvents: (events: RoomEvent[]) => void;
  onStatus: (changed: PartStatus[]) => void;
  onGrid: (grid: BeatGrid) => void;
  onRan: (part: PartId, text: RunSource, result: RunResult) => void;
  onTook: (at: RoomTime, message: ToWorker) => void;
  /** A worker has gone, and its sounds end at `t`. */
  onHalt: (t: RoomTime) => void;
  onFailure: (how: 'ended' | 'hung', restarted: boolean) => void;
  /** The computer has been asleep, and the music with it. */
  onWaking: (restarted: boolean) => void;
  /** What `handover` returns may have changed. */
  onHandoverChange: () => void;
}

interface PendingRun {
  part: PartId;
  text: RunSource;
  onTop: boolean;
  resolve: (result: RunResult) => void;
  reject: (error: Error) => void;
}

const CHECK_EVERY_MS = 1000;
/** Counted in checks rather than seconds, so that a server that was itself held up does not blame its workers. */
const HUNG_AFTER_CHECKS = 6;
const IDLE_SECONDS = 300;
/** A worker that fails this soon after the last is not given the same programs again. */
const RELAPSE_SECONDS = 20;
/** A gap between two checks that no busy processor explains. */
const ASLEEP_MS = 5000;
/** After a longer sleep the lesson has moved on, and music out of nowhere would be a surprise. */
const RESUMED_WITHIN_MS = 60_000;
const LAYERS_KEPT = 8;

/** A room's music: it starts a worker when one is needed, replaces one that fails, and lets an idle one go. */
export class RoomMusic {
  grid: BeatGrid | undefined;
  /** What the room's network needs, once a listener has said. */
  lead: number | undefined;
  readonly status = new Map<PartId, PartStatus>();
  private worker: RoomWorker | undefined;
  private watchdog: NodeJS.Timeout | undefined;
  private quietChecks = 0;
  /** By the monotonic clock in milliseconds, and by the machine's uptime in seconds. */
  private checkedAt = { running: 0, up: 0 };
  private activeAt = 0;
  private expectedAt = -Infinity;
  private failedAt = -Infinity;
  private readonly next = { request: 1, node: 1, run: 1 };
  private readonly pending = new Map<number, PendingRun>();
  /** For each part that may be sounding, the programs that would start it again. */
  private readonly programs = new Map<PartId, RunSource[]>();

  constructor(private readonly options: RoomMusicOptions) {}

  run(part: PartId, text: RunSource, onTop: boolean, atOnce?: boolean): Promise<RunResult> {
    const worker = (this.worker ??= this.startWorker());
    const request = this.next.request++;
    this.activeAt = this.options.now();
    return new Promise((resolve, reject) => {
      this.pending.set(request, { part, text, onTop, resolve, reject });
      worker.send({ type: 'run', request, part, source: text.source, onTop, atOnce });
    });
  }

  /** Somebody has code to run, so a worker is made ready. */
  expectRun(): void {
    const now = this.options.now();
    if (this.worker || now - this.expectedAt < EXPECTED_MS / 1000) return;
    this.expectedAt = now;
    this.options.workers.expect?.();
  }

  /** Without a worker there is nothing to stop, and the next is given the settings and names of its day. */
  tell(message: Extract<ToWorker, { type: 'stop' | 'stopAll' | 'keys' | 'configure' | 'names' | 'samples' }>): void {
    this.worker?.send(message);
  }

  /** Whether any part has threads, or is about to. */
  get isPlaying(): boolean {
    return this.status.size > 0 || this.pending.size > 0;
  }

  get hasWorker(): boolean {
    return this.worker !== undefined;
  }

  /** The parts that have threads, each with its layers as one text. */
  playing(): { id: PartId; source: string }[] {
    return (this.handover()?.programs ?? []).map(([id, texts]) => ({
      id,
      source: texts.map(({ source }) => source).join('\n'),
    }));
  }

  /** Undefined while nothing plays. */
  handover(): Handover | undefined {
    const { grid } = this;
    const programs = [...this.programs].filter(([part]) => this.status.has(part));
    return grid && programs.length > 0 ? { origin: this.options.origin, grid, lead: this.lead, programs } : undefined;
  }

  /** Starts these parts from their beginnings, on the next bar of their old grid. */
  resume({ grid, programs }: Handover): void {
    if (programs.length === 0) return;
    this.worker = this.startWorker(grid);
    for (const [part, texts] of programs) {
      // Nobody waits for these answers, and a failure is reported by `onFailure`.
      texts.forEach((text, layer) => void this.run(part, text, layer > 0).catch(() => undefined));
    }
  }

  setLead(seconds: number): void {
    if (seconds === this.lead) return;
    this.lead = seconds;
    this.worker?.send({ type: 'lead', seconds });
    if (this.isPlaying) this.options.onHandoverChange();
  }

  /** Ends the worker and all that it plays. */
  halt(): void {
    this.worker?.kill();
    this.worker = undefined;
    clearInterval(this.watchdog);
    for (const { reject } of this.pending.values())
      reject(new Refusal(503, 'music-restarted', msg('The music had to restart. Press Run again.')));
    this.pending.clear();

    const t = roomTime(this.options.now() + this.ahead);
    const silences = [...this.programs.keys()].map((part): RoomEvent => ({ kind: 'silence', part, t }));
    if (silences.length > 0) this.options.onEvents(silences);
    this.options.onHalt(t);
    this.programs.clear();
    this.noteStatus([...this.status.values()].map((status) => ({ ...status, threads: [] })));
  }

  private get ahead(): number {
    return Math.max(this.options.settings().scheduleAhead, this.lead ?? 0);
  }

  private startWorker(grid?: BeatGrid): RoomWorker {
    const { workers, origin, settings, names } = this.options;
    const worker = workers.take();
    worker.listen(
      (message) => this.receive(message),
      () => this.recover('ended'),
    );
    worker.send({
      type: 'open',
      origin,
      settings: settings(),
      firstNode: this.next.node,
      firstRun: this.next.run,
      // The worker opens with the room's setting, and the lead that follows moves its grid back to where it was heard.
      grid: grid && { ...grid, at: roomTime(grid.at - (this.ahead - settings().scheduleAhead)) },
    });
    worker.send({ type: 'names', names: names() });
    worker.send({ type: 'samples', samples: this.options.samples() });
    if (this.lead !== undefined) worker.send({ type: 'lead', seconds: this.lead });
    // A new process may take a while to load on a busy machine.
    this.quietChecks = -HUNG_AFTER_CHECKS;
    this.checkedAt = { running: performance.now(), up: uptime() };
    this.watchdog = setInterval(() => this.check(), CHECK_EVERY_MS);
    return worker;
  }

  private receive(message: FromWorker): void {
    if (this.wakeFromSleep(performance.now() - this.checkedAt.running)) return;
    this.quietChecks = 0;
    switch (message.type) {
      case 'events':
        for (const event of message.events)
          if ('node' in event) this.next.node = Math.max(this.next.node, event.node + 1);
        this.activeAt = this.options.now();
        return this.options.onEvents(message.events);
      case 'ran':
        return this.noteRun(message.request, message.result);
      case 'took':
        return this.options.onTook(message.at, message.message);
      case 'grid':
        this.grid = message.grid;
        this.options.onHandoverChange();
        return this.options.onGrid(message.grid);
      case 'status':
        return this.noteStatus(message.changed);
    }
  }

  private noteRun(request: number, result: RunResult): void {
    const pending = this.pending.get(request);
    if (!pending) return;
    this.pending.delete(request);
    const { part, text, onTop } = pending;
    if (result.started) {
      this.next.run = result.run + 1;
      const beneath = onTop && this.status.has(part) ? (this.programs.get(part) ?? []) : [];
      this.programs.set(part, [...beneath, text].slice(-LAYERS_KEPT));
      this.options.onHandoverChange();
    }
    this.options.onRan(part, text, result);
    pending.resolve(result);
  }

  private noteStatus(changed: PartStatus[]): void {
    for (const status of changed) {
      if (status.threads.length > 0 !== this.status.has(status.part)) this.options.onHandoverChange();
      if (status.threads.length > 0) this.status.set(status.part, status);
      else this.status.delete(status.part);
    }
    if (changed.length > 0) this.options.onStatus(changed);
  }

  /** Every thread would be stopped for running late, so this comes before anything that the worker says of that. */
  private wakeFromSleep(gap: number): boolean {
    const handover = gap > ASLEEP_MS && this.handover();
    if (!handover) return false;
    const restarts = gap < RESUMED_WITHIN_MS;
    this.halt();
    if (restarts) this.resume(handover);
    this.options.onWaking(restarts);
    return true;
  }

  private check(): void {
    // On Linux the monotonic clock stands still during a sleep. The uptime goes on, and setting the date does not move it.
    const at = { running: performance.now(), up: uptime() };
    if (this.wakeFromSleep(Math.max(at.running - this.checkedAt.running, 1000 * (at.up - this.checkedAt.up)))) return;
    this.checkedAt = at;
    if (++this.quietChecks > HUNG_AFTER_CHECKS) this.recover('hung');
    else if (this.status.size === 0 && this.options.now() - this.activeAt > IDLE_SECONDS) this.halt();
  }

  private recover(how: 'ended' | 'hung'): void {
    const now = this.options.now();
    const relapsed = now - this.failedAt < RELAPSE_SECONDS;
    this.failedAt = now;
    const handover = this.handover();
    this.halt();
    this.options.onFailure(how, !relapsed);
    if (handover && !relapsed) this.resume(handover);
  }
}
