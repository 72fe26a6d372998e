import { sql } from 'kysely';
import type { Database } from './schema.ts';

/** One query's share of a sound. More would hold up the embedded database, which also stores keystrokes. */
export const CHUNK_BYTES = 128 * 1024;

/** A sample's WAV file, from the class's samples or from the copies that pieces keep, read a chunk at a time. */
export async function readSound(
  db: Database,
  table: 'classSamples' | 'keptSamples',
  id: string,
): Promise<Buffer | undefined> {
  const chunks: Uint8Array[] = [];
  do {
    const from = chunks.length * CHUNK_BYTES + 1;
    const found = await db
      .selectFrom(table)
      .select(sql<Uint8Array>`substring(sound from ${from}::int for ${CHUNK_BYTES}::int)`.as('chunk'))
      .where('id', '=', id)
      .executeTakeFirst();
    if (!found) return undefined;
    chunks.push(found.chunk);
  } while (chunks.at(-1)?.length === CHUNK_BYTES);
  return Buffer.concat(chunks);
}
