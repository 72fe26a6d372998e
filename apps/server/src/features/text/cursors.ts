import { TextMessage } from '@tutti/protocol';
import * as decoding from 'lib0/decoding';
import * as encoding from 'lib0/encoding';
import { z } from 'zod';
import { textMessage, type TextPeer } from './text-peer.ts';

const itemId = z.object({ client: z.int().min(0), clock: z.int().min(0) }).nullish();
const position = z
  .object({ type: itemId, item: itemId, tname: z.string().max(16).nullish(), assoc: z.int().optional() })
  .refine(({ type, item, tname }) => Boolean(type ?? item ?? tname));
const claimedState = z.object({ cursor: z.object({ anchor: position, head: position }).nullish() }).nullable();

/** A browser sends its cursor at least every 18 s. */
const ECHO_EVERY_MS = 5000;

/** Several times what an editor sends. */
const LONGEST_STATE = 2000;

interface Cursor {
  client: number;
  clock: number;
  /** JSON, as its browser sent it; `null` once the cursor is gone. */
  claimed: string;
}

/** The name and colour come from the server, so nobody can write under another's. What is no cursor shows as none. */
function signed({ person, hue }: TextPeer, json: string): string {
  try {
    const state = claimedState.parse(JSON.parse(json));
    return JSON.stringify(state && { ...state, user: { name: person.name, hue } });
  } catch {
    return 'null';
  }
}

function awarenessMessage(cursors: [TextPeer, Cursor][]): Uint8Array {
  const update = encoding.encode((encoder) => {
    encoding.writeVarUint(encoder, cursors.length);
    for (const [peer, { client, clock, claimed }] of cursors) {
      encoding.writeVarUint(encoder, client);
      encoding.writeVarUint(encoder, clock);
      encoding.writeVarString(encoder, signed(peer, claimed));
    }
  });
  return textMessage(TextMessage.awareness, (encoder) => encoding.writeVarUint8Array(encoder, update));
}

/** Relays Yjs awareness, with one cursor for each connection. */
export class Cursors {
  private readonly cursors = new Map<TextPeer, Cursor>();
  private readonly echoedAt = new WeakMap<TextPeer, number>();

  constructor(private readonly peers: ReadonlySet<TextPeer>) {}

  greet(peer: TextPeer): void {
    if (this.cursors.size > 0) peer.send(awarenessMessage([...this.cursors]));
  }

  receive(peer: TextPeer, update: Uint8Array): void {
    const decoder = decoding.createDecoder(update);
    for (let left = decoding.readVarUint(decoder); left > 0; left--) {
      const client = decoding.readVarUint(decoder);
      const clock = decoding.readVarUint(decoder);
      const claimed = decoding.readVarString(decoder);
      // Browsers send back every cursor that they are told of.
      if (!this.claim(peer, client)) continue;
      if (claimed.length > LONGEST_STATE) throw new Error('That is no cursor.');
      const cursor = { client, clock, claimed };
      this.cursors.set(peer, cursor);
      // To its sender too, now and then: y-websocket drops a connection on which it hears nothing for 30 s.
      const echoes = performance.now() - (this.echoedAt.get(peer) ?? -Infinity) > ECHO_EVERY_MS;
      if (echoes) this.echoedAt.set(peer, performance.now());
      this.spread(peer, cursor, echoes);
    }
  }

  remove(peer: TextPeer): void {
    const cursor = this.cursors.get(peer);
    this.cursors.delete(peer);
    if (cursor) this.spread(peer, { ...cursor, claimed: 'null' }, false);
  }

  /** Most pupils type with nobody watching, and then no message is made. */
  private spread(owner: TextPeer, cursor: Cursor, echoes: boolean): void {
    let message: Uint8Array | undefined;
    for (const peer of this.peers)
      if (echoes || peer !== owner) peer.send((message ??= awarenessMessage([[owner, cursor]])));
  }

  /** A connection's first cursor is its own. It may take that over from the same person's earlier connection. */
  private claim(peer: TextPeer, client: number): boolean {
    const own = this.cursors.get(peer);
    if (own) return own.client === client;
    const [holder] = [...this.cursors].find(([, cursor]) => cursor.client === client) ?? [];
    return !holder || (holder.person.id === peer.person.id && this.cursors.delete(holder));
  }
}
