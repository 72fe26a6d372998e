import { Readable } from 'node:stream';
import type { Score } from '@tutti/protocol/piece-schemas';
import { messageFor, msg } from '@tutti/words';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Refusal } from '../../base/errors/refusal.ts';
import { findRender, readChunk, readScore, type RenderChoice, type StoredRender } from './renders.ts';
import type { Database } from '../../base/database/schema.ts';
import { CHUNK_BYTES } from '../../base/database/sounds.ts';

const NOT_READY = msg('The sound of this piece has not been made yet.');

async function finished(db: Database, versionId: string, choice: RenderChoice): Promise<StoredRender> {
  const render = await findRender(db, versionId, choice);
  if (render?.problem) throw new Refusal(409, 'render-failed', messageFor(render.problem));
  if (render?.state !== 'done') throw new Refusal(409, 'render-not-ready', NOT_READY);
  return render;
}

export async function scoreOf(db: Database, versionId: string, choice: RenderChoice = {}): Promise<Score> {
  const score = await readScore(db, (await finished(db, versionId, choice)).id);
  if (!score) throw new Refusal(409, 'render-not-ready', NOT_READY);
  return score;
}

/** The first and last byte that a Range header asks for. Anything but one range of bytes is ignored, as HTTP allows. */
function rangeIn(header: string | undefined, size: number): [first: number, last: number] | undefined {
  const [, from, to] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? [];
  if (!from) return to ? [Math.max(0, size - Number(to)), size - 1] : undefined;
  return to && Number(to) < Number(from) ? undefined : [Number(from), Math.min(to ? Number(to) : size, size - 1)];
}

/** A chunk is read only when the listener has taken the one before. */
async function* bytesOf(db: Database, id: string, first: number, last: number): AsyncGenerator<Uint8Array> {
  for (let position = Math.floor(first / CHUNK_BYTES); position * CHUNK_BYTES <= last; position++) {
    const chunk = await readChunk(db, id, position);
    if (!chunk) throw new Refusal(409, 'render-not-ready', NOT_READY);
    const start = position * CHUNK_BYTES;
    yield chunk.subarray(Math.max(0, first - start), last + 1 - start);
  }
}

/** Sends a finished render, or the range of it that was asked for. The caller has checked the listener's rights. */
export async function sendSound(
  db: Database,
  { headers, method }: Pick<FastifyRequest, 'headers' | 'method'>,
  reply: FastifyReply,
  versionId: string,
  choice: RenderChoice = {},
): Promise<FastifyReply> {
  const { id, bytes } = await finished(db, versionId, choice);
  const etag = `"${id}"`;
  // A browser may keep it, but asks each time whether it still may hear it.
  reply.headers({ etag, 'accept-ranges': 'bytes' }).header('cache-control', 'private, no-cache');
  if (headers['if-none-match'] === etag) return reply.code(304).send();
  const range = (headers['if-range'] ?? etag) === etag ? rangeIn(headers.range, bytes) : undefined;
  const [first, last] = range ?? [0, bytes - 1];
  if (first > last) return reply.code(416).header('content-range', `bytes */${bytes}`).send();
  if (range) reply.code(206).header('content-range', `bytes ${first}-${last}/${bytes}`);
  return reply
    .type(choice.format === 'wav' ? 'audio/wav' : 'audio/mpeg')
    .header('content-length', last + 1 - first)
    .send(Readable.from(method === 'HEAD' ? [] : bytesOf(db, id, first, last), { objectMode: false }));
}
