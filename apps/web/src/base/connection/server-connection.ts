import type { MemberView } from '@tutti/classroom';
import {
  unpackBatch,
  type Answer,
  type Broadcasts,
  type ClassSample,
  type DeviceTroubles,
  type EventBatch,
  type PartId,
  type PartView,
  type Refused,
  type SocketReply,
  type RequestBody,
  type RequestName,
  type Role,
  type SoundNeeds,
  type TunnelDown,
  type TunnelUp,
  type Welcome,
} from '@tutti/protocol';
import { WordedError, type Worded } from '@tutti/words';
import { io, type Socket } from 'socket.io-client';
import { localNow, Music } from '../music/music.ts';
import { Signal, Store } from '../state/store.ts';
import { RemoteText } from '../text/remote-text.ts';
import { textSocketClass } from '../text/text-socket.ts';
import { t } from '../words/translate.ts';
import type { ConnectionStatus, ListenerState, RoomConnection } from './room-connection.ts';

type Requests = Record<RequestName, (body: object, reply: (reply: SocketReply<never>) => void) => void>;

const ANSWER_LIMIT_MS = 20_000;
/** A connection on which no ping is answered for this long is given up, and another is made. */
const PING_LIMIT_MS = 5000;
const RETRY_MS = 2000;
const OFFLINE = t('You are offline, so the room cannot hear you. Practise still works.');

/** This browser's connection to a room: it follows the room's clock, and takes each event once and in order. */
export class ServerConnection implements RoomConnection {
  readonly alone = false;
  readonly status = new Store<ConnectionStatus>({ state: 'connecting' });
  readonly state = new Store<MemberView | undefined>(undefined);
  readonly music = new Music({ isRemote: true });
  readonly needed = new Signal<[SoundNeeds, number]>();
  readonly samples = new Store<readonly ClassSample[]>([]);
  readonly noticed = new Signal<[Worded]>();
  readonly glances = new Store<ReadonlyMap<PartId, string>>(new Map());
  readonly troubles = new Store<DeviceTroubles>({});
  listener: () => ListenerState = () => ({ dropped: 0 });
  private readonly socket: Socket<Broadcasts & TunnelDown, Requests & TunnelUp>;
  private readonly textSocket: typeof WebSocket;
  private last: RequestBody<'enter'>['last'];
  private reportedLate = 0;
  private entering = false;
  private answeredAt = 0;
  private timer: number | undefined;

  constructor(
    room: string,
    private readonly role: Role,
  ) {
    this.socket = io({
      auth: { room, role },
      // By this, any server can pass the connection on to the room's owner.
      query: { room },
      forceNew: true,
      reconnectionDelay: 300,
      reconnectionDelayMax: RETRY_MS,
    });
    this.textSocket = textSocketClass(this.socket);
    this.socket
      .on('connect', () => this.enter())
      .on('disconnect', () => this.lose())
      .on('connect_error', (error: Error & { data?: Refused }) => {
        if (error.data?.refused) return this.refuse(error.data);
        this.lose();
      })
      .on('dismissed', (_english, words) => this.refuse(words))
      .on('reenter', () => this.enter())
      .on('events', (batch) => this.receive(unpackBatch(batch, (text) => atob(text))))
      .on('notice', (_english, words) => this.noticed.emit(words))
      .on('glance', ({ part, text }) => this.glances.set(new Map(this.glances.get()).set(part, text)))
      .on('partGone', (part) => this.update({ parts: this.state.get()?.parts.filter(({ id }) => id !== part) }))
      .on('room', (room) => this.update({ room }))
      .on('part', (part) => this.update({ parts: withPart(this.state.get()?.parts ?? [], part) }))
      .on('status', (changed) => this.music.setStatus(changed))
      .on('samples', (samples) => this.samples.set(samples))
      .on('grid', (grid) => this.music.setGrid(grid))
      .on('timeInHand', (seconds) => (this.music.timeInHand = seconds))
      .on('troubles', (troubles) => this.troubles.set(troubles))
      .on('needs', (needs, hint) => this.needed.emit(needs, hint));
  }

  get epoch(): string | undefined {
    return this.last?.epoch;
  }

  request<Name extends RequestName>(name: Name, body: RequestBody<Name>): Promise<Answer<Name>> {
    return new Promise((resolve, reject) => {
      if (!this.socket.connected) return reject(new Error(OFFLINE));
      this.ask(name, body, ANSWER_LIMIT_MS, (reply) =>
        reply.ok ? resolve(reply.value) : reject(new WordedError(reply)),
      );
    });
  }

  report(): void {
    if (this.status.get().state === 'online') this.ping();
  }

  openText(part: PartId): RemoteText {
    return new RemoteText(part, this.role, this.textSocket);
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
    answer: (reply: SocketReply<Answer<Name>>) => void,
  ): void {
    this.socket
      .timeout(limitMs)
      .emit<RequestName>(name, body, (error, reply) =>
        answer(error ? { ok: false, code: 'offline', message: OFFLINE } : reply),
      );
  }

  private enter(): void {
    if (this.entering) return;
    this.entering = true;
    this.ask('enter', { last: this.last }, ANSWER_LIMIT_MS, (reply) => {
      this.entering = false;
      if (reply.ok) this.beWelcomed(reply.value);
      else this.reconnect();
    });
  }

  private beWelcomed(welcome: Welcome): void {
    const { epoch, hearing, seq, you, room, parts, status, grid, needs, continues, events } = welcome;
    const { music } = this;
    if (epoch !== this.last?.epoch) music.forgetTime();
    this.last = { epoch, hearing, seq };
    if (continues) music.catchUp(events, this.listener().renderedUntil ?? music.now());
    else music.restart(events);
    music.setStatus(status, []);
    if (grid) music.setGrid(grid);
    music.timeInHand = welcome.timeInHand;
    this.troubles.set(welcome.troubles ?? {});
    this.samples.set(welcome.samples);
    this.state.set({ you, room, parts });
    this.status.set({ state: 'online' });
    this.needed.emit(needs, welcome.hint);
    this.ping();
  }

  private receive({ after, seq, events }: EventBatch): void {
    const { last } = this;
    if (!last || this.entering || seq <= last.seq) return;
    if (after > last.seq) return this.enter();
    const fresh = events.filter((event) => event.seq > last.seq);
    last.seq = seq;
    this.music.receive(fresh);
  }

  private update(changes: Partial<MemberView>): void {
    const state = this.state.get();
    const you = changes.parts?.find(({ author }) => author.id === state?.you.id)?.author;
    if (state) this.state.set({ ...state, ...changes, you: you ?? state.you });
  }

  private ping(): void {
    const { clock } = this.music;
    const { lead, loaded, trouble, dropped } = this.listener();
    const sentAt = localNow();
    const { id } = this.socket;
    const late = dropped + this.music.missed;
    const clockError = clock.ready ? clock.uncertainty : undefined;
    const report = { lead, loaded, trouble, clockError, late: late - this.reportedLate };
    this.reportedLate = late;
    this.ask('ping', report, PING_LIMIT_MS, (reply) => {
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

  private refuse(words: Worded): void {
    this.close();
    this.music.restart([]);
    this.status.set({ state: 'refused', words });
  }

  private lose(): void {
    this.status.set({ state: 'offline' });
    clearTimeout(this.timer);
    // socket.io tries again by itself only when the transport failed, not when the server turned it away.
    if (!this.socket.active) this.timer = window.setTimeout(() => this.socket.connect(), RETRY_MS);
  }
}

const withPart = (parts: PartView[], part: PartView): PartView[] =>
  [...parts.filter(({ id }) => id !== part.id), part].sort((a, b) => a.seat - b.seat);
