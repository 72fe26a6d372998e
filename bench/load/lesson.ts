import { readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { inflateRawSync } from 'node:zlib';
import { isSoundEvent, type EventBatch, type SentBatch } from '@tutti/protocol';
import { Editor, KEYSTROKE_MS } from './editor.ts';
import { Refused, RoomClient } from './room-client.ts';
import type { Member, OpenRoom, Rooms } from './school.ts';

export const PUPILS = 30;
const ONE_TYPES_IN = 10;
const PING_MS = 1050;
const MESSAGES_KNOWN = 20;
/** Half of the default schedule-ahead time. The other half is the slack that a browser leaves to server and network. */
export const BROWSER_LEAD = 0.25;
const PROGRAM = readFileSync('bench/workloads/pupil.rb', 'utf8');
/** At the bell a pupil joins within the first of these, and presses Run within the second after that. */
const BELL_MS = { joining: 35_000, running: [5000, 20_000] } as const;

/** What all the pupils have seen since it was last replaced. */
export class Tally {
  sounds = 0;
  deliveries = 0;
  /** Of the events, for one pupil in each room. */
  bytes = 0;
  /** Deliveries that came with less than a browser's lead. */
  late = 0;
  leastLead = Infinity;
  /** Warnings, errors and lost connections. */
  troubles = 0;
}

interface Seat {
  client: RoomClient;
  editor: Editor;
  part: string;
}

const now = (): number => performance.now() / 1000;

/** A room of pupils, each with both of a browser's connections. */
export class Lesson {
  /** Seconds from the room's first Run to its first event. */
  firstEventAfter = NaN;
  /** What the server said, if it had no place for this room. */
  refusal: string | undefined;
  /** The latest messages of events, as they came. All of a room's pupils get the same bytes, so each is read once. */
  known: { packet: Buffer; due: number }[] = [];
  private readonly seats: Seat[] = [];
  private readonly timers: NodeJS.Timeout[] = [];
  private clock = { trip: Infinity, origin: 0 };
  private firstRunAt: number | undefined;
  private running = 0;

  constructor(private readonly tally: () => Tally) {}

  get receipts(): number {
    return this.seats.reduce((sum, { editor }) => sum + editor.receipts.length, 0);
  }

  async arrive(school: Pick<Rooms, 'host' | 'newRoom'>): Promise<void> {
    for (const member of await school.newRoom(PUPILS)) await this.sit(school.host, member);
  }

  async play(): Promise<void> {
    for (const seat of this.seats) await this.run(seat);
  }

  /** Each pupil joins as a new one, loads their text and presses Run, at moments of their own within a minute. */
  async startAtBell(host: string, room: OpenRoom, random: () => number): Promise<void> {
    const [soonest, latest] = BELL_MS.running;
    const pupil = async (number: number): Promise<void> => {
      const joinsAfter = random() * BELL_MS.joining;
      const runs = delay(joinsAfter + soonest + random() * (latest - soonest));
      await delay(joinsAfter);
      try {
        const seat = await this.sit(host, await room.join(`Pupil ${number}`));
        seat.editor.type(PROGRAM);
        await runs;
        await this.run(seat);
      } catch (error) {
        if (!(error instanceof Refused)) throw error;
        this.refusal = error.message;
      }
    };
    await Promise.all(Array.from({ length: PUPILS }, (_, index) => pupil(index + 1)));
  }

  close(): void {
    this.timers.forEach(clearInterval);
    for (const { client, editor } of this.seats) [client, editor].forEach((line) => line.close());
  }

  private async sit(host: string, member: Member): Promise<Seat> {
    const client = new RoomClient(host, member, () => this.tally().troubles++);
    const part = await client.enter();
    const editor = new Editor(`http://${host}`, part, member.cookie);
    await Promise.all([editor.synced(), this.ping(client)]);
    const seat = { client, editor, part };
    this.seats.push(seat);
    client.onEvents = (packet) => this.hear(packet);
    this.every(PING_MS, () => void this.ping(client));
    return seat;
  }

  private async run({ client, editor, part }: Seat): Promise<void> {
    editor.type(editor.text.length > 0 ? '# ' : `${PROGRAM}# `);
    this.firstRunAt ??= now();
    await client.ask('run', { part, source: PROGRAM });
    if (this.running++ % ONE_TYPES_IN === 0) this.every(KEYSTROKE_MS, () => editor.type('a'));
  }

  /** From a moment of its own, as people are not in step. */
  private every(ms: number, action: () => void): void {
    this.timers.push(setTimeout(() => this.timers.push(setInterval(action, ms)), Math.random() * ms));
  }

  private async ping(client: RoomClient): Promise<void> {
    const sentAt = now();
    const roomTime = await client.ask('ping', { lead: BROWSER_LEAD, clockError: 0.001, late: 0 });
    const trip = now() - sentAt;
    if (trip < this.clock.trip) this.clock = { trip, origin: sentAt + trip / 2 - roomTime };
  }

  private hear(packet: Buffer): void {
    const tally = this.tally();
    if (this.known.length === 0) this.firstEventAfter = now() - (this.firstRunAt ?? NaN);
    const { due } = this.known.findLast((known) => known.packet.equals(packet)) ?? this.read(packet);
    const lead = due - (now() - this.clock.origin);
    tally.deliveries++;
    tally.leastLead = Math.min(tally.leastLead, lead);
    if (!(lead >= BROWSER_LEAD)) tally.late++;
  }

  private read(packet: Buffer): { due: number } {
    const [, batch] = JSON.parse(packet.toString('utf8', 2)) as [string, SentBatch];
    const events =
      'packed' in batch
        ? (JSON.parse(inflateRawSync(Buffer.from(batch.packed, 'base64')).toString()) as EventBatch['events'])
        : batch.events;
    const tally = this.tally();
    tally.sounds += events.filter(isSoundEvent).length;
    tally.troubles += events.filter(({ kind }) => kind === 'warning' || kind === 'error').length;
    tally.bytes += packet.length;
    const known = { packet, due: Math.min(...events.map(({ t }) => t)) };
    this.known = [...this.known.slice(-MESSAGES_KNOWN), known];
    return known;
  }
}
