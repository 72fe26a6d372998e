// Our own table says what is wanted and how far it has got. pg-boss only hands out the work.
import { PIECE_LIMITS } from '@tutti/protocol';
import type { Measurement, RenderStatus, Score, SoundFormat } from '@tutti/protocol/piece-schemas';
import { msg } from '@tutti/words';
import { sql, type RawBuilder, type UpdateObject } from 'kysely';
import { fromJson, toJson } from '../../base/database/columns.ts';
import type { Database, Tables } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { newId } from '../../base/helpers/tokens.ts';
import { extentOf, NO_PIECE, type Extent } from '../pieces/index.ts';

export interface RenderChoice {
  /** `mp3` by default. */
  format?: SoundFormat;
  /** The sound fades out by this many seconds, unless the piece has ended. */
  cutAt?: number;
}

export type StoredRender = RenderStatus & { bytes: number; attempt: number };

/** One try at a render. */
export interface Attempt extends Extent {
  id: string;
  attempt: number;
  versionId: string;
  format: SoundFormat;
}

const UNFINISHED = sql<boolean>`state in ('queued', 'rendering')`;
const FACTS = ['id', 'state', 'progress', 'seconds', 'faded', 'problem', 'bytes', 'attempt'] as const;
/** Servers' clocks may differ, so all times here are the database's. */
const NOW = sql<Date>`now()`;
const ago = (seconds: number): RawBuilder<Date> => sql`now() - make_interval(secs => ${seconds})`;

const RETRY_AFTER_SECONDS = 60;

async function keyOf(
  db: Database,
  versionId: string,
  { format = 'mp3', cutAt }: RenderChoice,
): Promise<Pick<Attempt, 'versionId' | 'format' | 'seconds' | 'faded'>> {
  const version = await db
    .selectFrom('pieceVersions')
    .select('measurement')
    .where('id', '=', versionId)
    .executeTakeFirst();
  if (!version) throw new Refusal(404, 'no-such-piece', NO_PIECE);
  return { versionId, format, ...extentOf(fromJson<Measurement>(version.measurement), cutAt) };
}

export async function findRender(
  db: Database,
  versionId: string,
  choice: RenderChoice = {},
): Promise<StoredRender | undefined> {
  const key = await keyOf(db, versionId, choice);
  return db
    .selectFrom('renders')
    .select(FACTS)
    .where((eb) => eb.and(key))
    .executeTakeFirst();
}

/** Finds a render, or notes that it is wanted. One that failed a while ago is tried again. */
export async function wantRender(
  db: Database,
  versionId: string,
  { askedBy, ...choice }: RenderChoice & { askedBy?: string },
): Promise<{ render: StoredRender; isNew: boolean }> {
  const found = await findRender(db, versionId, choice);
  if (found?.state === 'done')
    await db.updateTable('renders').set({ touchedAt: NOW }).where('id', '=', found.id).execute();
  if (found?.state === 'failed') {
    const old = db.deleteFrom('renders').where('id', '=', found.id).where('touchedAt', '<', ago(RETRY_AFTER_SECONDS));
    if ((await old.returning('id').execute()).length === 0) return { render: found, isNew: false };
  } else if (found) return { render: found, isNew: false };

  const waiting =
    askedBy && (await db.selectFrom('renders').select('id').where(UNFINISHED).where('askedBy', '=', askedBy).execute());
  if (waiting && waiting.length >= PIECE_LIMITS.waitingRenders)
    throw new Refusal(
      429,
      'too-many-renders',
      msg(
        'Tutti is still making {count, plural, one {# sound} other {# sounds}} for you. Try again when one is ready.',
        { count: waiting.length },
      ),
    );
  const render = await db
    .insertInto('renders')
    .values({ id: newId(), askedBy, ...(await keyOf(db, versionId, choice)) })
    .onConflict((conflict) => conflict.columns(['versionId', 'format', 'seconds', 'faded']).doUpdateSet({ versionId }))
    .returning(FACTS)
    .executeTakeFirstOrThrow();
  return { render, isNew: true };
}

/** Takes renders back from servers that have gone quiet, and lists all that wait, the oldest first. */
export async function reclaimRenders(
  db: Database,
  quietSeconds: number,
): Promise<{ id: string; askedBy: string | null }[]> {
  await db
    .updateTable('renders')
    .set({ state: 'queued', progress: 0 })
    .where('state', '=', 'rendering')
    .where('touchedAt', '<', ago(quietSeconds))
    .execute();
  return db
    .selectFrom('renders')
    .select(['id', 'askedBy'])
    .where('state', '=', 'queued')
    .orderBy('createdAt')
    .execute();
}

/** Nothing if it is not waiting, so a job that comes twice does no harm. */
export async function beginAttempt(db: Database, id: string): Promise<Attempt | undefined> {
  const attempt = await db
    .updateTable('renders')
    .set({ state: 'rendering', attempt: sql`attempt + 1`, progress: 0, touchedAt: NOW })
    .where('id', '=', id)
    .where('state', '=', 'queued')
    .returning(['id', 'attempt', 'versionId', 'format', 'seconds', 'faded'])
    .executeTakeFirst();
  if (attempt) await db.deleteFrom('renderChunks').where('renderId', '=', id).execute();
  return attempt;
}

/** False if the render has been deleted or taken back, and then nothing is changed. */
export async function updateAttempt(
  db: Database,
  { id, attempt }: Attempt,
  changes: UpdateObject<Tables, 'renders'>,
): Promise<boolean> {
  const updated = await db
    .updateTable('renders')
    .set({ ...changes, touchedAt: NOW })
    .where((eb) => eb.and({ id, attempt, state: 'rendering' }))
    .returning('id')
    .execute();
  return updated.length > 0;
}

export function addChunk(db: Database, attempt: Attempt, position: number, data: Uint8Array): Promise<boolean> {
  return db.transaction().execute(async (trx) => {
    if (!(await updateAttempt(trx, attempt, {}))) return false;
    await trx.insertInto('renderChunks').values({ renderId: attempt.id, position, data }).execute();
    return true;
  });
}

export const finishAttempt = (db: Database, attempt: Attempt, bytes: number, score: Score): Promise<boolean> =>
  updateAttempt(db, attempt, { state: 'done', progress: 1, bytes, score: toJson(score) });

export async function readChunk(db: Database, renderId: string, position: number): Promise<Uint8Array | undefined> {
  const chunks = db.selectFrom('renderChunks').select('data');
  return (await chunks.where((eb) => eb.and({ renderId, position })).executeTakeFirst())?.data;
}

export async function readScore(db: Database, id: string): Promise<Score | undefined> {
  const found = await db.selectFrom('renders').select('score').where('id', '=', id).executeTakeFirst();
  return found?.score ? fromJson(found.score) : undefined;
}

/** Drops the sounds that were asked for longest ago, until the rest fit. The MP3s of kept versions do not count. */
export async function trimRenders(db: Database, keptBytes: Record<SoundFormat, number>): Promise<void> {
  const { rows } = await sql<{ id: string }>`
    select id from (
      select renders.id, format, bytes, sum(bytes) over (partition by format order by touched_at desc, renders.id) as total
      from renders join piece_versions on piece_versions.id = version_id
      where state = 'done' and not (kept and format = 'mp3')
    ) cached
    where total > bytes and total > case format when 'wav' then ${keptBytes.wav}::bigint else ${keptBytes.mp3}::bigint end`.execute(
    db,
  );
  for (const { id } of rows) await db.deleteFrom('renders').where('id', '=', id).execute();
}
