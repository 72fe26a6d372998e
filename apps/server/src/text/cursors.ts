import { TextMessage } from '@tutti/protocol';
import * as decoding from 'lib0/decoding';
import * as encoding from 'lib0/encoding';
import { z } from 'zod';
import { textMessage, type Peer } from './peer.ts';

const itemId = z.object({ client: z.int().min(0), clock: z.int().min(0) }).nullish();
const position = z
  .object({ type: itemId, item: itemId, tname: z.string().max(16).nullish(), assoc: z.int().optional() })
  .refine(({ type, item, tname }) => Boolean(type ?? item ?? tname));
const claimedState = z.object({ cursor: z.object({ anchor: position, head: position }).nullish() }).nullable();

/** A browser sends its cursor at least every 18 s. */
const ECHO_EVERY_MS = 5000;

interface Cursor {
  client: number;
  clock: number;
  /** JSON; `null` once the cursor is gone. */
  state: string;
}

function awarenessMessage(cursors: Cursor[]): Uint8Array {
  const update = encoding.encode((encoder) => {
    encoding.writeVarUint(encoder, cursors.length);
    for (const { client, clock, state } of cursors) {
      encoding.writeVarUint(encoder, client);
      encoding.writeVarUint(encoder, clock);
      encoding.writeVarString(encoder, state);
    }
  });
  return textMessage(TextMessage.awareness, (encoder) => encoding.writeVarUint8Array(encoder, update));
}

/** The name and colour come from the server, so nobody can write under another's. */
function signed({ person, hue }: Peer, json: string): string {
  const state = claimedState.parse(JSON.parse(json));
  const user = { name: person.name, hue };
  return JSON.stringify(state && { ...state, user });
}

/** Relays Yjs awareness, with one cursor for each connection. */
export class Cursors {
  private readonly cursors = new Map<Peer, Cursor>();
  private readonly echoedAt = new WeakMap<Peer, number>();

  constructor(private readonly broadcast: (message: Uint8Array, except?: Peer) => void) {}

  greet(peer: Peer): void {
    if (this.cursors.size > 0) peer.send(awarenessMessage([...this.cursors.values()]));
  }

  receive(peer: Peer, update: Uint8Array): void {
    const decoder = decoding.createDecoder(update);
    for (let left = decoding.readVarUint(decoder); left > 0; left--) {
      const client = decoding.readVarUint(decoder);
      const clock = decoding.readVarUint(decoder);
      const json = decoding.readVarString(decoder);
      // Browsers send back every cursor that they are told of.
      if (!this.claim(peer, client)) continue;
      const cursor = { client, clock, state: signed(peer, json) };
      this.cursors.set(peer, cursor);
      // To its sender too, now and then: y-websocket drops a connection on which it hears nothing for 30 s.
      const echoes = performance.now() - (this.echoedAt.get(peer) ?? -Infinity) > ECHO_EVERY_MS;
      if (echoes) this.echoedAt.set(peer, performance.now());
      this.broadcast(awarenessMessage([cursor]), echoes ? undefined : peer);
    }
  }

  remove(peer: Peer): void {
    const cursor = this.cursors.get(peer);
    this.cursors.delete(peer);
    if (cursor) this.broadcast(awarenessMessage([{ ...cursor, state: 'null' }]));
  }

  /** A connection's first cursor is its own. It may take that over from the same person's earlier connection. */
  private claim(peer: Peer, client: number): boolean {
    const own = this.cursors.get(peer);
    if (own) return own.client === client;
    const [holder] = [...this.cursors].find(([, cursor]) => cursor.client === client) ?? [];
    return !holder || (holder.person.id === peer.person.id && this.cursors.delete(holder));
  }
}
