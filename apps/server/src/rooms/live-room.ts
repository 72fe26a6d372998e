import {
  isAuthor,
  mayEdit,
  NeedsCollector,
  type Broadcasts,
  type PartId,
  type PartView,
  type Person,
  type RequestBody,
  type RoomEvent,
  type RoomTime,
  type RoomView,
  type RunResult,
  type Welcome,
} from '@tutti/protocol';
import { Refusal } from '../access/refusal.ts';
import { newId } from '../access/secrets.ts';
import { ensurePart, setShared, type StoredPart } from '../storage/parts.ts';
import { updateRoom } from '../storage/rooms.ts';
import type { Database } from '../storage/schema.ts';
import { EventLog } from './event-log.ts';
import { networkLead } from './network-lead.ts';
import { Performance } from './performance.ts';
import { roomClock } from './room-clock.ts';
import { Roster } from './roster.ts';
import { RunSources } from './run-sources.ts';
import type { WorkerSource } from './worker-pool.ts';

export type Broadcast = <Name extends keyof Broadcasts>(name: Name, ...args: Parameters<Broadcasts[Name]>) => void;

export interface RoomServices {
  db: Database;
  workers: WorkerSource;
  /** Seconds on a monotonic clock that the workers share. */
  machineClock: () => number;
  broadcastTo: (roomId: string) => Broadcast;
  onFault: (fault: unknown) => void;
}

/** A room that somebody is in. Every request to it names who makes it, and is checked here. */
export class LiveRoom {
  readonly now: () => RoomTime;
  readonly roster: Roster;
  private readonly epoch = newId();
  private readonly log: EventLog;
  private readonly performance: Performance;
  private readonly sources = new RunSources();
  private readonly needs = new NeedsCollector();
  private readonly leads = new Map<string, number>();
  private readonly broadcast: Broadcast;

  constructor(
    private view: RoomView,
    parts: StoredPart[],
    private readonly services: RoomServices,
  ) {
    const origin = services.machineClock();
    this.now = roomClock(origin, services.machineClock);
    this.broadcast = services.broadcastTo(view.id);
    this.roster = new Roster(parts, (part) => this.broadcast('part', part));
    this.log = new EventLog(this.now);
    this.performance = new Performance({
      workers: services.workers,
      origin,
      now: this.now,
      settings: () => this.view.settings,
      names: () => this.names(),
      onEvents: (events) => this.publish(events),
      onStatus: (changed) => this.broadcast('status', changed),
      onGrid: (grid) => this.broadcast('grid', grid),
      onRan: (part, source, result) => this.noteRun(part, source, result),
      onFault: services.onFault,
    });
  }

  /** Makes sure that a member has a part, and that the room knows of it. */
  async seat(person: Person): Promise<void> {
    if (this.roster.partOf(person)) return;
    this.roster.add(await ensurePart(this.services.db, this.view.id, person));
    this.performance.tell({ type: 'names', names: this.names() });
  }

  welcome(you: Person, { last }: RequestBody<'enter'>): Welcome {
    return {
      epoch: this.epoch,
      you,
      room: this.view,
      parts: this.roster.all,
      status: [...this.performance.status.values()],
      grid: this.performance.grid,
      needs: this.needs.all,
      ...this.log.catchUp(last?.epoch === this.epoch ? last.seq : undefined),
    };
  }

  run(person: Person, { part, source, onTop = false }: RequestBody<'run'>): Promise<RunResult> {
    this.editablePart(person, part);
    this.hintAtSounds(source);
    return this.performance.run(part, source, onTop);
  }

  stop(person: Person, { part, thread }: RequestBody<'stop'>): void {
    this.editablePart(person, part);
    this.performance.tell({ type: 'stop', part, thread });
  }

  stopAll(person: Person): void {
    requireTeacher(person, 'stop the whole room');
    this.performance.tell({ type: 'stopAll' });
  }

  async share(person: Person, { part, shared }: RequestBody<'share'>): Promise<void> {
    if (!isAuthor(person, this.editablePart(person, part))) requireTeacher(person, "share someone else's part");
    await setShared(this.services.db, part, shared);
    this.roster.update(part, { shared });
  }

  async configure(person: Person, changes: RequestBody<'configure'>): Promise<void> {
    requireTeacher(person, "change the room's settings");
    await updateRoom(this.services.db, this.view.id, changes);
    const { pupilSpeaker = this.view.pupilSpeaker, ...settings } = changes;
    this.view = { ...this.view, pupilSpeaker, settings: { ...this.view.settings, ...settings } };
    this.performance.tell({ type: 'configure', settings });
    this.broadcast('room', this.view);
  }

  sourceOf(run: number): string | null {
    return this.sources.get(run) ?? null;
  }

  /** Records what a listener's network and speaker need; undefined when it no longer listens. */
  noteLead(listener: string, seconds: number | undefined): void {
    if (seconds === undefined) this.leads.delete(listener);
    else this.leads.set(listener, seconds);
    this.performance.setLead(networkLead([...this.leads.values()], this.view.settings.scheduleAhead));
  }

  hintAtSounds(text: string): void {
    const added = this.needs.add(text);
    if (added) this.broadcast('needs', added);
  }

  close(): void {
    this.performance.halt();
  }

  private names(): [PartId, string][] {
    return this.roster.all.map(({ id, author }) => [id, author.name]);
  }

  private editablePart(person: Person, id: PartId): PartView {
    const part = this.roster.get(id);
    if (!part) throw new Refusal(404, 'That part is not in this room.');
    if (!mayEdit(person, part)) throw new Refusal(403, `This is ${part.author.name}'s part. You can only read it.`);
    return part;
  }

  private publish(events: RoomEvent[]): void {
    this.broadcast('events', this.log.append(events));
    for (const event of events) {
      if (event.kind === 'error') this.roster.addError(event.part, { run: event.run, diagnostic: event.diagnostic });
    }
  }

  private noteRun(part: PartId, source: string, result: RunResult): void {
    if (result.started) this.sources.add(part, result.run, source);
    const refusals = result.started
      ? []
      : result.diagnostics.filter(({ severity }) => severity === 'error').slice(0, 1);
    if (refusals.length > 0 || this.roster.get(part)?.errors.length) {
      this.roster.update(part, { errors: refusals.map((diagnostic) => ({ diagnostic })) });
    }
  }
}

function requireTeacher(person: Person, action: string): void {
  if (person.role !== 'teacher') throw new Refusal(403, `Only the teacher can ${action}.`);
}
