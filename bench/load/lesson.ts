import { readFileSync } from 'node:fs';
import { inflateRawSync } from 'node:zlib';
import { isSoundEvent, type EventBatch, type SentBatch } from '@tutti/protocol';
import { Editor, KEYSTROKE_MS } from './editor.ts';
import { RoomClient } from './room-client.ts';
import type { Rooms } from './school.ts';

export const PUPILS = 30;
const ONE_TYPES_IN = 10;
const PING_MS = 1050;
const MESSAGES_KNOWN = 20;
/** What a browser needs at the default settings, to make an event's sound and get it to the speaker. */
export const BROWSER_LEAD = 0.25;
const PROGRAM = readFileSync('bench/workloads/pupil.rb', 'utf8');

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

const now = (): number => performance.now() / 1000;

/** A room of pupils, each with both of a browser's connections. */
export class Lesson {
  private readonly seats: { client: RoomClient; editor: Editor; part: string }[] = [];
  private readonly timers: NodeJS.Timeout[] = [];
  /** All of a room's pupils get the same bytes, so each message is read once. */
  private known: { packet: Buffer; due: number }[] = [];
  private clock = { trip: Infinity, origin: 0 };

  constructor(private readonly tally: () => Tally) {}

  get receipts(): number {
    return this.seats.reduce((sum, { editor }) => sum + editor.receipts.length, 0);
  }

  async arrive(school: Rooms): Promise<void> {
    for (const member of await school.newRoom(PUPILS)) {
      const client = new RoomClient(school.host, member, () => this.tally().troubles++);
      const part = await client.enter();
      const editor = new Editor(`http://${school.host}`, part, member.cookie);
      await Promise.all([editor.synced(), this.ping(client)]);
      this.seats.push({ client, editor, part });
      client.onEvents = (packet) => this.hear(packet);
      this.every(PING_MS, () => void this.ping(client));
    }
  }

  async play(): Promise<void> {
    for (const [seat, { client, editor, part }] of this.seats.entries()) {
      editor.type(`${PROGRAM}# `);
      await client.ask('run', { part, source: PROGRAM });
      if (seat % ONE_TYPES_IN === 0) this.every(KEYSTROKE_MS, () => editor.type('a'));
    }
  }

  close(): void {
    this.timers.forEach(clearInterval);
    for (const { client, editor } of this.seats) [client, editor].forEach((line) => line.close());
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
