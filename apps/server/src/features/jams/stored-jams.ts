import { JAM_LIMITS, type JamMove, type JamSummary } from '@tutti/protocol';
import { roomTime } from '@tutti/time';
import { sql } from 'kysely';
import { fromUtf8, ROWS_AT_ONCE } from '../../base/database/columns.ts';
import type { Database, Tables } from '../../base/database/schema.ts';

export type JamRow = Omit<Tables['jams'], 'createdAt'>;
export type MoveRow = Tables['jamMoves'];

/** Stores a jam's length and its new moves, but none of a pupil who has been erased. It is safe to do twice. */
export async function saveJam(trx: Database, jam: JamRow, moves: MoveRow[]): Promise<void> {
  const room = await trx
    .selectFrom('rooms')
    .select('classId')
    .where('id', '=', jam.roomId)
    .forKeyShare()
    .executeTakeFirst();
  if (!room) return;
  const { seconds, cutShort } = jam;
  await trx
    .insertInto('jams')
    .values(jam)
    .onConflict((conflict) => conflict.column('id').doUpdateSet({ seconds, cutShort }))
    .execute();
  if (moves.length === 0) return;
  const parts = await trx.selectFrom('parts').select('id').where('roomId', '=', jam.roomId).forKeyShare().execute();
  const pupils = await trx
    .selectFrom('pupils')
    .select('id')
    .where('classId', '=', room.classId)
    .forKeyShare()
    .execute();
  const living = new Set([null, ...[...parts, ...pupils].map(({ id }) => id)]);
  const kept = moves.filter(({ partId, pupilId }) => living.has(partId) && living.has(pupilId));
  for (let at = 0; at < kept.length; at += ROWS_AT_ONCE) {
    await trx
      .insertInto('jamMoves')
      .values(kept.slice(at, at + ROWS_AT_ONCE))
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }
  if (moves[0]?.position === 0) await dropOldJams(trx, jam.roomId);
}

async function dropOldJams(db: Database, roomId: string): Promise<void> {
  const old = db
    .selectFrom('jams')
    .select('id')
    .where('roomId', '=', roomId)
    .orderBy('createdAt', 'desc')
    .offset(JAM_LIMITS.perRoom);
  await db.deleteFrom('jams').where('id', 'in', old).execute();
}

/** The newest first. */
export async function listJams(db: Database, roomId: string): Promise<JamSummary[]> {
  const parts = sql<number>`(select count(distinct part_id)::int from jam_moves where jam_id = jams.id and type = 'run')`;
  const rows = await db
    .selectFrom('jams')
    .select(['id', 'createdAt', 'starts', 'seconds', 'cutShort', parts.as('parts')])
    .where('roomId', '=', roomId)
    .orderBy('createdAt', 'desc')
    .execute();
  return rows
    .filter(({ parts }) => parts > 0)
    .map(({ createdAt, starts, ...jam }) => ({ ...jam, from: starts, startedAt: createdAt.toISOString() }));
}

/** None if the room has no such jam. */
export async function readMoves(db: Database, roomId: string, id: string): Promise<JamMove[]> {
  const rows = await db
    .selectFrom('jamMoves')
    .innerJoin('jams', 'jams.id', 'jamId')
    .select(['at', 'move'])
    .where('jamId', '=', id)
    .where('roomId', '=', roomId)
    .orderBy('position')
    .execute();
  return rows.map(({ at, move }) => ({ at: roomTime(at), move: JSON.parse(fromUtf8(move)) as JamMove['move'] }));
}

export async function deleteJam(db: Database, roomId: string, id: string): Promise<void> {
  await db.deleteFrom('jams').where('id', '=', id).where('roomId', '=', roomId).execute();
}
