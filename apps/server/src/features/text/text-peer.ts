import type { Person } from '@tutti/protocol';
import * as encoding from 'lib0/encoding';

/** One browser's connection to one part's text, whatever carries it. */
export interface TextPeer {
  person: Person;
  /** The hue of this person's cursor. */
  hue: number;
  /** Asked at every write, so that a change of rights reaches connections that are already open. */
  mayWrite(): boolean;
  /** Is told how long each of its messages kept the server busy. */
  took(ms: number): void;
  send(message: Uint8Array): void;
  close(code: number, reason: string): void;
}

export function textMessage(type: number, writeBody: (encoder: encoding.Encoder) => void): Uint8Array {
  const encoder = encoding.createEncoder();
  encoding.writeVarUint(encoder, type);
  writeBody(encoder);
  return encoding.toUint8Array(encoder);
}
