import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { EventBatch, Numbered, SentBatch } from '@tutti/protocol';

const PACK_FROM_CHARACTERS = 2000;
// zlib's defaults take a quarter of a megabyte for each call.
const QUICKLY = { level: 1, windowBits: 12, memLevel: 5, chunkSize: 4096 };

export function pack({ events, ...position }: EventBatch): SentBatch {
  const json = JSON.stringify(events);
  return json.length < PACK_FROM_CHARACTERS
    ? { ...position, events }
    : { ...position, packed: deflateRawSync(json, QUICKLY).toString('base64') };
}

/** Browsers have `unpackBatch`. This uses zlib, since a whole school may come back at once. */
export const eventsOf = (batch: SentBatch): Numbered[] =>
  'packed' in batch
    ? (JSON.parse(inflateRawSync(Buffer.from(batch.packed, 'base64')).toString()) as Numbered[])
    : batch.events;
