import { heardLevel, mayEdit, mayHear, type MemberView } from '@tutti/classroom';
import { NeedsCollector } from '@tutti/instruments';
import type {
  ClassSample,
  PartId,
  PartSource,
  PartView,
  Person,
  RequestBody,
  RoomEvent,
  RoomView,
  RunResult,
  RunSource,
  Welcome,
} from '@tutti/protocol';
import { roomTime, type RoomTime } from '@tutti/time';
import { msg, sentences } from '@tutti/words';
import type { RoomLease } from '../../../base/cluster/server-lease.ts';
import type { Database } from '../../../base/database/schema.ts';
import { Refusal } from '../../../base/errors/refusal.ts';
import { takingTurns } from '../../../base/helpers/in-turn.ts';
import { newId } from '../../../base/helpers/tokens.ts';
import { ensurePart, findRoom, listParts, ROOM_DELETED, whyShutOut, type StoredPart } from '../../rooms/index.ts';
import { EventLog } from '../music/event-log.ts';
import { HandoverKeeper } from '../music/handover-keeper.ts';
import { KeyPlayers } from '../music/key-players.ts';
import { roomClock } from '../music/room-clock.ts';
import { RoomMusic } from '../music/room-music.ts';
import { RunSources } from '../music/run-sources.ts';
import { TimeInHand } from '../music/time-in-hand.ts';
import { Approvals } from './approvals.ts';
import { audible, Audience } from './audience.ts';
import type { RoomUse } from './capacity.ts';
import { Devices } from './devices.ts';
import { RoomParts } from './room-parts.ts';
import type { JamRecords, RoomServices, RunRecords } from './services.ts';

const GLANCE_CHARACTERS = 1200;

export const glanceAt = (text: string): string => text.slice(0, GLANCE_CHARACTERS);

/** A room that somebody is in: its people, its parts and its music. `requests/` has what can be asked of it. */
export class LiveRoom {
  readonly now: () => RoomTime;
  readonly parts: RoomParts;
  readonly audience: Audience;
  readonly devices: Devices;
  readonly music: RoomMusic;
  readonly approvals: Approvals;
  readonly keys = new KeyPlayers({
    now: () => this.now(),
    check: (person, part) => this.editablePart(person, part),
    play: (part, presses) => this.music.tell({ type: 'keys', part, presses }),
  });
  private readonly runs: RunRecords;
  readonly sources = new RunSources();
  readonly jams: JamRecords;
  private readonly handoverKeeper: HandoverKeeper;
  private readonly epoch = newId();
  private readonly wokeAt: number;
  private hasWelcomed = false;
  private readonly log: EventLog;
  private readonly needs = new NeedsCollector();
  private readonly timeInHand: TimeInHand;
  /** The time in hand that browsers have been told of. */
  private ahead: number;
  /** The levels that browsers have been sent. */
  private readonly levels = new Map<PartId, number>();
  private readonly inTurn = takingTurns();

  constructor(
    public view: RoomView,
    parts: StoredPart[],
    public samples: ClassSample[],
    readonly lease: RoomLease,
    readonly services: RoomServices,
  ) {
    const { inherited } = lease;
    this.wokeAt = services.machineClock();
    const origin = inherited?.origin ?? services.machineClock();
    this.now = roomClock(origin, services.machineClock);
    const audience = (this.audience = new Audience(services.sendTo, this.now));
    this.handoverKeeper = new HandoverKeeper(lease.keep, () => this.music.handover(), services.onFault);
    this.parts = new RoomParts(parts, (part) => audience.tell('part', part));
    this.timeInHand = new TimeInHand(inherited?.lead);
    this.ahead = this.timeInHand.ahead(view.settings.scheduleAhead);
    this.devices = new Devices(
      audience,
      (person) => this.parts.partOf(person)?.id,
      () => this.reviewLead(),
    );
    this.approvals = new Approvals(this.parts);
    this.log = new EventLog(this.now);
    this.runs = services.recordRuns(this);
    this.jams = services.recordJams(this);
    this.music = new RoomMusic({
      workers: services.workers,
      origin,
      now: this.now,
      settings: () => this.view.settings,
      names: () => this.names(),
      samples: () => this.samples,
      onTook: (at, message) => this.jams.took(at, message),
      onHalt: (t) => this.jams.end(t),
      onEvents: (events) => this.publish(events),
      onStatus: (changed) => {
        audience.tell('status', changed);
        if (this.music.status.size === 0) this.reviewLead();
      },
      onGrid: (grid) => audience.tell('grid', grid),
      onRan: (part, text, result) => this.noteRun(part, text, result),
      onHandoverChange: () => this.handoverKeeper.changed(),
      onWaking(restarted) {
        const outcome = restarted ? msg('The music has started again.') : msg('Press Run to start the music again.');
        audience.tellOnReturnToo(sentences(msg('The computer that runs Tutti was asleep.'), outcome));
      },
      onFailure(how, restarted) {
        services.metrics.workerFailures.inc({ how });
        // eslint-disable-next-line lingui/no-unlocalized-strings -- for the log
        services.onFault(`A room's worker ${how}. Its parts are ${restarted ? 'started again' : 'stopped'}.`);
      },
    });
    this.enforce();
    if (!inherited || view.rules.closed) return;
    const programs = inherited.programs.filter(([part]) => this.parts.find(part)?.removed === false);
    for (const { source } of programs.flatMap(([, texts]) => texts)) this.hintAtSounds(source);
    if (inherited.lead !== undefined) this.music.setLead(inherited.lead);
    this.music.resume({ ...inherited, programs });
  }

  get use(): RoomUse {
    return {
      isPersonal: this.view.personal === true,
      secondsAwake: this.services.machineClock() - this.wokeAt,
      // Its first member has still to be connected, just after it wakes.
      connections: this.hasWelcomed ? this.audience.connections.size : 1,
      people: this.parts.all.filter(({ present }) => present).length,
      hasWorker: this.music.hasWorker,
    };
  }

  viewOf(you: Person): MemberView {
    return { you: this.parts.partOf(you.id)?.author ?? you, room: this.view, parts: this.parts.all };
  }

  playing(): PartSource[] {
    return this.music.playing().map((part) => ({ ...part, name: this.parts.find(part.id)?.author.name ?? '' }));
  }

  editablePart(person: Person, id: PartId): PartView {
    const part = this.parts.get(id);
    if (mayEdit(this.viewOf(person), part)) return part;
    const theirs = part.author.id === person.id;
    throw new Refusal(
      403,
      'part-read-only',
      theirs
        ? msg('Your teacher has locked your part.')
        : msg("This is {name}'s part. You can only read it.", { name: part.author.name }),
    );
  }

  /** Makes sure that a member has a part, and that the room knows of it. */
  async ensurePartOf(person: Person): Promise<void> {
    if (!this.parts.partOf(person.id)) {
      this.parts.add(await ensurePart(this.services.db, this.view.id, person));
      this.enforce();
    }
    // The rules may have changed since the person was admitted.
    const reason = this.whyShutOut(person);
    if (reason) throw reason;
  }

  /** From this moment the browser is told all that happens. */
  welcome(id: string, person: Person, { last }: RequestBody<'enter'>): Welcome {
    const hearing = mayHear(this.viewOf(person));
    this.hasWelcomed = true;
    this.notePresence(person, true);
    this.audience.add({ id, person, hearing });
    // A browser that was away while the rules changed holds the wrong sounds, and must start afresh.
    const continues = last?.epoch === this.epoch && last.hearing === String(hearing);
    const { events, ...position } = this.log.catchUp(continues ? last.seq : undefined);
    return {
      ...this.viewOf(person),
      ...position,
      epoch: this.epoch,
      hearing: String(hearing),
      status: [...this.music.status.values()],
      grid: this.music.grid,
      timeInHand: this.ahead,
      needs: this.needs.all,
      hint: this.devices.hints,
      troubles: person.role === 'teacher' ? this.devices.troubles : undefined,
      samples: this.samples,
      events: audible(events, hearing),
    };
  }

  leave(id: string, person: Person): void {
    const { listeners } = this.audience;
    const listener = listeners.get(id);
    listeners.delete(id);
    if (listener) this.devices.left(listener);
    this.keys.leave(id);
    this.notePresence(
      person,
      [...listeners.values()].some((other) => other.person.id === person.id),
    );
  }

  /** For whoever wants to know a part's text: browsers that will need its sounds, and the teacher's desk. */
  noteText(part: PartId, text: string): void {
    this.hintAtSounds(text);
    if (text !== '' && !this.view.personal) this.music.expectRun();
    this.audience.to(({ role }) => role === 'teacher')('glance', { part, text: glanceAt(text) });
  }

  hintAtSounds(text: string): void {
    const added = this.needs.add(text, this.samples);
    if (added) this.audience.tell('needs', added, ++this.devices.hints);
  }

  /** Reads the class's samples again, and tells the worker and the browsers. */
  reloadSamples(): Promise<void> {
    return this.change(
      async (db) => (this.samples = await this.services.loadSamples(db, this.view.classId)),
      () => {
        this.needs.keepOnly(this.samples);
        this.music.tell({ type: 'samples', samples: this.samples });
        this.audience.tell('samples', this.samples);
      },
    );
  }

  /** Reads the room and its parts again, after a change that was made outside it. */
  reload(): Promise<void> {
    return this.inTurn(async () => {
      const { db } = this.services;
      const stored = await findRoom(db, 'id', this.view.id);
      if (!stored || (stored.rules.closed && !this.view.rules.closed)) this.music.tell({ type: 'stopAll' });
      if (!stored) return this.audience.dismissAll(ROOM_DELETED);
      const { teacherIds, ...view } = stored;
      if (JSON.stringify(view) !== JSON.stringify(this.view)) this.audience.tell('room', view);
      const { syncRule } = view.settings;
      if (syncRule !== this.view.settings.syncRule) this.music.tell({ type: 'configure', settings: { syncRule } });
      this.view = view;
      for (const part of await listParts(db, view.id)) this.parts.add(part);
      this.enforce();
    });
  }

  /** Stores a change and then makes it. Changes go one at a time, so the database and the room agree on the last. */
  change(store: (db: Database) => Promise<unknown>, apply: () => void): Promise<void> {
    return this.inTurn(async () => {
      await this.services.serverLease.write(store);
      const { view } = this;
      apply();
      if (this.view !== view) this.audience.tell('room', this.view);
      this.enforce();
    });
  }

  /** Brings the connections, the mixer and the worker into line with the rules and the parts' controls. */
  enforce(): void {
    const { all } = this.parts;
    this.keys.review();
    this.reviewLead();
    this.audience.review(
      (person) => this.whyShutOut(person),
      (person) => mayHear(this.viewOf(person)),
    );

    const t = roomTime(this.now() + (this.music.lead ?? this.ahead));
    const moves = all
      .map((part) => ({ kind: 'channel' as const, t, part: part.id, level: heardLevel(part, all) }))
      .filter(({ part, level }) => level !== (this.levels.get(part) ?? 1));
    for (const { part, level } of moves) this.levels.set(part, level);
    if (moves.length > 0) this.publish(moves);
    this.music.tell({ type: 'names', names: this.names() });
  }

  /** Ends the music. It resolves when the room has stored all that it keeps, apart from text. */
  async close(): Promise<void> {
    const handedOver = this.handoverKeeper.close();
    this.music.halt();
    await Promise.all([handedOver, this.jams.flush(), this.runs.flushed()]);
  }

  private reviewLead(): void {
    const { leads } = this.devices;
    const { scheduleAhead } = this.view.settings;
    if (leads.length > 0 || this.music.lead !== undefined)
      this.music.setLead(this.timeInHand.review(leads, scheduleAhead, this.music.isPlaying));
    const ahead = this.timeInHand.ahead(scheduleAhead);
    if (ahead !== this.ahead) this.audience.tell('timeInHand', ahead);
    this.ahead = ahead;
  }

  private whyShutOut(person: Person): Refusal | undefined {
    return whyShutOut(person, this.view, this.parts.partOf(person.id) ?? { removed: true });
  }

  private notePresence(person: Person, present: boolean): void {
    const part = this.parts.partOf(person.id);
    if (part)
      this.parts.update(part.id, { present, handUp: part.handUp && present, stuck: present ? part.stuck : undefined });
  }

  private names(): [PartId, string][] {
    return this.parts.all.map(({ id, author }) => [id, author.name]);
  }

  private publish(events: RoomEvent[]): void {
    this.services.serverLease.whenSure(() => {
      const { batch, sent } = this.log.append(events);
      this.audience.publish(batch, sent);
      this.services.metrics.sent(events, this.now());
    });
    this.jams.hear(events);
    for (const event of events) {
      if (event.kind === 'error') this.parts.addError(event.part, { run: event.run, diagnostic: event.diagnostic });
    }
  }

  private noteRun(part: PartId, text: RunSource, result: RunResult): void {
    if (result.started) this.sources.add(part, result.run, text);
    this.runs.add(part, text.source);
    const refusals = result.started
      ? []
      : result.diagnostics.filter(({ severity }) => severity === 'error').slice(0, 1);
    this.parts.update(part, { errors: refusals.map((diagnostic) => ({ diagnostic })) });
  }
}
