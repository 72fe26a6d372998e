import {
  roomTime,
  type Answer,
  type Broadcasts,
  type Numbered,
  type PartView,
  type Refused,
  type Reply,
  type RequestBody,
  type RequestName,
  type Role,
  type SoundNeeds,
  type Welcome,
} from '@tutti/protocol';
import { io, type Socket } from 'socket.io-client';
import { localNow, Music } from '../music/music.ts';
import { Signal, Store } from '../store.ts';

export type Connection = { state: 'connecting' | 'online' | 'offline' } | { state: 'refused'; message: string };

export type RoomState = Pick<Welcome, 'you' | 'room' | 'parts'>;

type Requests = Record<RequestName, (body: object, reply: (reply: Reply<never>) => void) => void>;

const ANSWER_LIMIT_MS = 20_000;
/** A connection on which no ping is answered for this long is given up, and another is made. */
const PING_LIMIT_MS = 5000;
const RETRY_MS = 2000;
const OFFLINE = 'You are offline, so the room cannot hear you. Practise still works.';

/** This browser's connection to a room: it follows the room's clock, and takes each event once and in order. */
export class RoomLink {
  readonly connection = new Store<Connection>({ state: 'connecting' });
  readonly state = new Store<RoomState | undefined>(undefined);
  readonly music = new Music();
  readonly needed = new Signal<[SoundNeeds]>();
  /** How long before it is heard this browser needs an event; undefined while it plays nothing. */
  playbackLead: () => number | undefined = () => undefined;
  private readonly socket: Socket<Broadcasts, Requests>;
  private last: { epoch: string; seq: number } | undefined;
  private entering = false;
  private answeredAt = 0;
  private timer: number | undefined;

  constructor(room: string, role: Role) {
    this.socket = io({ auth: { room, role }, forceNew: true, reconnectionDelay: 300, reconnectionDelayMax: RETRY_MS });
    this.socket
      .on('connect', () => this.enter())
      .on('disconnect', () => this.lose())
      .on('connect_error', (error: Error & { data?: Refused }) => {
        if (error.data?.refused) return this.connection.set({ state: 'refused', message: error.message });
        this.lose();
      })
      .on('events', (events) => this.receive(events))
      .on('room', (room) => this.update({ room }))
      .on('part', (part) => this.update({ parts: withPart(this.state.get()?.parts ?? [], part) }))
      .on('status', (changed) => this.music.setStatus(changed))
      .on('grid', (grid) => this.music.setGrid(grid))
      .on('needs', (needs) => this.needed.emit(needs));
  }

  /** Names the room's present waking. Run numbers mean something only within one. */
  get epoch(): string | undefined {
    return this.last?.epoch;
  }

  /** Rejects with words for a pupil. Nothing is kept to be sent later: a Run must not go off a minute late. */
  request<Name extends RequestName>(name: Name, body: RequestBody<Name>): Promise<Answer<Name>> {
    return new Promise((resolve, reject) => {
      if (!this.socket.connected) return reject(new Error(OFFLINE));
      this.ask(name, body, ANSWER_LIMIT_MS, (reply) =>
        reply.ok ? resolve(reply.value) : reject(new Error(reply.message)),
      );
    });
  }

  close(): void {
    this.socket.off().close();
    clearTimeout(this.timer);
  }

  /** With a callback, because an answer that went through a promise could be overtaken by the next message. */
  private ask<Name extends RequestName>(
    name: Name,
    body: RequestBody<Name>,
    limitMs: number,
    answer: (reply: Reply<Answer<Name>>) => void,
  ): void {
    this.socket
      .timeout(limitMs)
      .emit<RequestName>(name, body, (error, reply) => answer(error ? { ok: false, message: OFFLINE } : reply));
  }

  private enter(): void {
    this.entering = true;
    this.ask('enter', { last: this.last }, ANSWER_LIMIT_MS, (reply) => {
      this.entering = false;
      if (reply.ok) this.beWelcomed(reply.value);
      else this.reconnect();
    });
  }

  private beWelcomed({ epoch, seq, you, room, parts, status, grid, needs, continues, events }: Welcome): void {
    const { music } = this;
    if (epoch !== this.last?.epoch) music.forgetTime();
    this.last = { epoch, seq };
    if (continues) music.catchUp(events, roomTime(music.now() + (this.playbackLead() ?? 0)));
    else music.restart(events);
    music.setStatus(status, []);
    if (grid) music.setGrid(grid);
    music.scheduleAhead = room.settings.scheduleAhead;
    this.state.set({ you, room, parts });
    this.connection.set({ state: 'online' });
    this.needed.emit(needs);
    this.ping();
  }

  private receive(events: Numbered[]): void {
    const { last } = this;
    if (!last || this.entering) return;
    const fresh = events.filter(({ seq }) => seq > last.seq);
    if (fresh.some(({ seq }, index) => seq !== last.seq + 1 + index)) return this.enter();
    last.seq += fresh.length;
    this.music.receive(fresh);
  }

  private update(changes: Partial<RoomState>): void {
    const state = this.state.get();
    if (state) this.state.set({ ...state, ...changes });
    if (changes.room) this.music.scheduleAhead = changes.room.settings.scheduleAhead;
  }

  private ping(): void {
    const { clock } = this.music;
    const playback = this.playbackLead();
    const lead = playback === undefined ? undefined : playback + clock.slowDelivery;
    const sentAt = localNow();
    const { id } = this.socket;
    this.ask('ping', { lead }, PING_LIMIT_MS, (reply) => {
      if (reply.ok) {
        const receivedAt = localNow();
        this.answeredAt = receivedAt;
        clock.add({ sentAt, answeredAt: reply.value, receivedAt });
      } else if (this.answeredAt < sentAt && this.socket.id === id) this.reconnect();
    });
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.ping(), clock.pinged() * 1000);
  }

  private reconnect(): void {
    if (this.socket.connected) this.socket.disconnect().connect();
  }

  private lose(): void {
    this.connection.set({ state: 'offline' });
    clearTimeout(this.timer);
    // socket.io tries again by itself only when the transport failed, not when the server turned it away.
    if (!this.socket.active) this.timer = window.setTimeout(() => this.socket.connect(), RETRY_MS);
  }
}

const withPart = (parts: PartView[], part: PartView): PartView[] =>
  [...parts.filter(({ id }) => id !== part.id), part].sort((a, b) => a.seat - b.seat);
