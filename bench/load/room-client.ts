import type { Answer, SocketReply, RequestBody, RequestName } from '@tutti/protocol';
import WebSocket from 'ws';
import type { Member } from './school.ts';

const EVENTS = Buffer.from('42["events"');
const [PING, ACK] = ['2', '43'];

/** The server would not let this pupil in. */
export class Refused extends Error {}

/** A room's socket, spoken by hand: thousands of socket.io clients would take the processor that is being measured. */
export class RoomClient {
  onEvents: (packet: Buffer) => void = () => undefined;
  readonly connected: Promise<void>;
  private readonly socket: WebSocket;
  private readonly answers = new Map<number, (reply: SocketReply<never>) => void>();
  private asked = 0;

  constructor(host: string, { room, cookie }: Member, onLost: () => void) {
    const url = `ws://${host}/socket.io/?EIO=4&transport=websocket&room=${room}`;
    const socket = (this.socket = new WebSocket(url, { headers: { cookie }, skipUTF8Validation: true }));
    this.connected = new Promise((resolve, reject) => {
      socket.on('error', reject).on('close', onLost);
      socket.on('message', (packet: Buffer) => {
        if (EVENTS.compare(packet, 0, Math.min(packet.length, EVENTS.length)) === 0) return this.onEvents(packet);
        const kind = packet.toString('latin1', 0, 2);
        if (kind === PING) socket.send('3');
        else if (kind === ACK) this.takeAnswer(packet.toString());
        else if (kind === '0{') socket.send(`40${JSON.stringify({ room, role: 'pupil' })}`);
        else if (kind === '40') resolve();
        else if (kind === '44') {
          this.close();
          reject(new Refused((JSON.parse(packet.toString('utf8', 2)) as Error).message));
        }
      });
    });
  }

  ask<Name extends RequestName>(name: Name, body: RequestBody<Name>): Promise<Answer<Name>> {
    this.socket.send(`42${++this.asked}${JSON.stringify([name, body])}`);
    return new Promise((resolve, reject) =>
      this.answers.set(this.asked, (reply) => (reply.ok ? resolve(reply.value) : reject(new Error(reply.message)))),
    );
  }

  /** Enters the room, and returns the member's own part. */
  async enter(): Promise<string> {
    await this.connected;
    const { you, parts } = await this.ask('enter', {});
    return parts.find(({ author }) => author.id === you.id)?.id ?? '';
  }

  close(): void {
    this.socket.removeAllListeners('close').terminate();
  }

  private takeAnswer(packet: string): void {
    const start = packet.indexOf('[');
    const number = Number(packet.slice(ACK.length, start));
    this.answers.get(number)?.((JSON.parse(packet.slice(start)) as [SocketReply<never>])[0]);
    this.answers.delete(number);
  }
}
