import type { FromWorker, OpenRoom, PartId, PartStatus, RoomEvent, ToWorker } from '@tutti/protocol';
import { roomTime, type RoomTime } from '@tutti/time';
import { RoomEngine } from '../room/engine.ts';
import { loadProgram, type Loaded } from '../room/program.ts';
import type { Parser } from '../syntax/parser.ts';
import { Throttle, type Timers } from './throttle.ts';

export interface HostServices<Timer> {
  parser: Parser;
  now: () => RoomTime;
  timers: Timers<Timer>;
  send: (message: FromWorker) => void;
  /** Whether it plays ahead of the clock before it reads a long text, so that the other parts are not late. */
  worksAhead?: boolean;
  /** Is told the instant at which each message takes effect. */
  onTake?: (at: RoomTime, message: ToWorker) => void;
}

const STATUS_SECONDS = 0.2;
const HEARTBEAT_MS = 500;
/** Events within this time share a message, which spares thirty sockets a packet for each note. */
const GATHER_SECONDS = 0.01;
/** A timer of more than 24 days would fire at once. */
const LONGEST_WAIT_MS = 60_000;
/** Enough for a whole class's bar line, and too few for a runaway loop to hold up a Stop. */
const CATCH_UP_ROUNDS = 4;
/** How long reading and compiling a text may take on a busy machine, less what its notes have to spare. */
const READING = { secondsACharacter: 15e-6, spare: 0.05, longest: 1.5 };
/** While working ahead, the clock moves on by this much when a part will not let it. */
const FORCED_STEP = 0.05;

/** Drives an engine in real time inside a worker: a room's on the server, or a pupil's own in the browser. */
export class EngineHost<Timer = unknown> {
  private readonly engine: RoomEngine;
  private names = new Map<PartId, string>();
  private readonly events: RoomEvent[] = [];
  private reported = new Map<PartId, { status: PartStatus; json: string }>();
  private reportedGrid = '';
  private wake: Timer | undefined;
  private readonly gathering: Throttle<Timer>;
  private readonly reporting: Throttle<Timer>;
  private heartbeat: Timer | undefined;
  /** The engine's clock stands still while it takes a message, so that a replay can give it the same time. */
  private instant: RoomTime | undefined;
  /** How far it has worked ahead. The engine's clock stays there until real time has caught up. */
  private aheadTo = -Infinity;

  constructor(
    opening: OpenRoom,
    private readonly services: HostServices<Timer>,
  ) {
    const { settings, firstNode, firstRun, grid, promptKeys } = opening;
    this.instant = services.now();
    services.onTake?.(this.instant, opening);
    this.engine = new RoomEngine({
      parser: services.parser,
      now: () => this.instant ?? this.now(),
      settings,
      firstNode,
      firstRun,
      grid,
      promptKeys,
      emit: (event) => this.events.push(event),
      partName: (part) => this.names.get(part) ?? part,
    });
    this.instant = undefined;
    this.gathering = new Throttle(services, GATHER_SECONDS, () =>
      this.send({ type: 'events', events: this.events.splice(0) }),
    );
    this.reporting = new Throttle(services, STATUS_SECONDS, () => this.reportStatus());
    this.reporting.force();
  }

  /** What was due before a message comes first, however late its timer is. */
  handle(message: Exclude<ToWorker, OpenRoom>): void {
    const loaded = message.type === 'run' ? this.load(message.source) : undefined;
    const at = (this.instant = this.now());
    this.services.onTake?.(at, message);
    for (let round = 0; round < CATCH_UP_ROUNDS; round++) if ((this.engine.advance() ?? Infinity) > at) break;
    this.apply(message, loaded);
    this.instant = undefined;
  }

  private now(): RoomTime {
    return roomTime(Math.max(this.services.now(), this.aheadTo));
  }

  /** Parsing cannot pause, so whatever falls due meanwhile is played and sent first. */
  private load(source: string): Loaded {
    const { parser, worksAhead, now } = this.services;
    const parse: Parser['parse'] = (text) => {
      const seconds = text.length * READING.secondsACharacter - READING.spare;
      if (worksAhead) this.workUntil(now() + Math.min(Math.max(seconds, 0), READING.longest));
      return parser.parse(text);
    };
    return loadProgram({ parse }, source);
  }

  private workUntil(end: number): void {
    for (let rounds = 1; ; rounds++) {
      const next = this.engine.advance() ?? Infinity;
      if (next > end) break;
      const isBehind = next <= this.now();
      if (isBehind && rounds < CATCH_UP_ROUNDS) continue;
      if (this.now() >= end) break;
      this.aheadTo = isBehind ? Math.min(end, this.now() + FORCED_STEP) : next;
      rounds = 0;
    }
    if (this.events.length > 0) this.gathering.force();
  }

  private apply(message: Exclude<ToWorker, OpenRoom>, loaded: Loaded | undefined): void {
    const { engine } = this;
    switch (message.type) {
      case 'names':
        this.names = new Map(message.names);
        return;
      case 'samples':
        return engine.setSamples(message.samples);
      case 'lead':
        engine.setMinimumLead(message.seconds);
        return this.reporting.request();
      case 'keys':
        engine.press(message.part, message.presses);
        return this.advance();
      case 'run': {
        const result = engine.runLoaded(message.part, loaded!, message);
        this.send({ type: 'ran', request: message.request, result });
        break;
      }
      case 'stop':
        if (message.thread === undefined) engine.stop(message.part);
        else engine.stopThread(message.part, message.thread);
        break;
      case 'stopAll':
        engine.stopAll();
        break;
      case 'configure':
        engine.configure(message.settings);
        break;
    }
    this.advance();
    this.reporting.force();
  }

  close(): void {
    for (const timer of [this.wake, this.heartbeat]) this.services.timers.clearTimeout(timer);
    for (const throttle of [this.gathering, this.reporting]) throttle.cancel();
  }

  /** Waking a process costs more than most of its work, so what can be reported in the same turn is. */
  private advance(): void {
    const { timers, now } = this.services;
    timers.clearTimeout(this.wake);
    const next = this.engine.advance() ?? Infinity;
    if (this.events.length > 0) this.gathering.request();
    // Half-way through an instant, a thread may seem to wait for a cue that is about to be sent.
    if (next > this.now()) this.reporting.request();
    else this.reporting.requestLater();
    if (next === Infinity) return;
    const waitMs = next <= this.now() ? 0 : Math.min(Math.ceil((next - now()) * 1000), LONGEST_WAIT_MS);
    this.wake = timers.setTimeout(() => this.advance(), waitMs);
  }

  private send(message: FromWorker): void {
    const { timers, send } = this.services;
    timers.clearTimeout(this.heartbeat);
    this.heartbeat = timers.setTimeout(() => this.send({ type: 'status', changed: [] }), HEARTBEAT_MS);
    send(message);
  }

  private reportStatus(): void {
    const grid = this.engine.grid();
    if (JSON.stringify(grid) !== this.reportedGrid) this.send({ type: 'grid', grid });
    this.reportedGrid = JSON.stringify(grid);

    const before = this.reported;
    this.reported = new Map(
      this.engine.status().map((status) => [status.part, { status, json: JSON.stringify(status) }]),
    );
    const altered = [...this.reported].filter(([part, { json }]) => before.get(part)?.json !== json);
    const ended = [...before].filter(([part]) => !this.reported.has(part));
    const changed = [
      ...altered.map(([, { status }]) => status),
      ...ended.map(([, { status }]) => ({ ...status, threads: [] })),
    ];
    if (changed.length > 0) this.send({ type: 'status', changed });
  }
}
