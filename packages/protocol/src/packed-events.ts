import { inflateSync, strFromU8 } from 'fflate';
import type { EventBatch } from './rooms.ts';

/**
 * A batch as it travels. A long one has its events as JSON, deflated and in base64: it is packed once for the whole
 * room, where a WebSocket's own compression would do it again for each browser.
 */
export type SentBatch = EventBatch | (Omit<EventBatch, 'events'> & { packed: string });

/** `fromBase64` is the host's `atob`. */
export function unpackBatch(batch: SentBatch, fromBase64: (text: string) => string): EventBatch {
  if (!('packed' in batch)) return batch;
  const { packed, ...position } = batch;
  const bytes = Uint8Array.from(fromBase64(packed), (character) => character.charCodeAt(0));
  return { ...position, events: JSON.parse(strFromU8(inflateSync(bytes))) as EventBatch['events'] };
}
