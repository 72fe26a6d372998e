// Makes one pupil of two that are the same child, with all the work of both.
import { WORKSPACES, type TaskState } from '@tutti/protocol';
import { msg } from '@tutti/words';
import { sql, type RawBuilder } from 'kysely';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { addFormerNames, lockClass } from '../classes/index.ts';
import { addTabs, readTabs } from '../text/index.ts';

const PROGRESS: TaskState[] = ['started', 'returned', 'handedIn', 'done'];

interface Merge {
  fromId: string;
  intoId: string;
}

/** The tabs, history, runs and jams of a part go to another in the same room. */
async function mergeParts(
  trx: Database,
  from: string,
  into: string,
  { intoId }: Merge,
  roomName: string,
): Promise<void> {
  await trx.updateTable('partVersions').set({ partId: into }).where('partId', '=', from).execute();
  const texts = (await readTabs(trx, from)).map(({ text }) => text);
  if (!(await addTabs(trx, into, texts, intoId)))
    throw new Refusal(
      409,
      'tabs-full',
      msg(
        'Together they have more than {count, plural, one {# tab} other {# tabs}} of code in {roomName}. Empty some first.',
        { count: WORKSPACES.length, roomName },
      ),
    );
  await sql`insert into analyses (part_id, key, result) select ${into}, key, result from analyses where part_id = ${from}
    on conflict do nothing`.execute(trx);
  for (const table of ['runs', 'jamMoves'] as const)
    await trx.updateTable(table).set({ partId: into }).where('partId', '=', from).execute();
}

/** It gives the parts that have gained tabs. */
async function moveParts(trx: Database, merge: Merge): Promise<string[]> {
  const { fromId, intoId } = merge;
  const parts = await trx
    .selectFrom('parts')
    .innerJoin('rooms', 'rooms.id', 'roomId')
    .select(['parts.id', 'parts.pupilId', 'roomId', 'rooms.name', 'rooms.pupilId as spaceOf'])
    .where('parts.pupilId', 'in', [fromId, intoId])
    .execute();
  const grown: string[] = [];
  for (const part of parts.filter(({ pupilId }) => pupilId === fromId)) {
    const twin = parts.find(
      ({ pupilId, roomId, spaceOf }) => pupilId === intoId && (roomId === part.roomId || (spaceOf && part.spaceOf)),
    );
    if (twin) {
      await mergeParts(trx, part.id, twin.id, merge, part.name);
      grown.push(twin.id);
    } else {
      await trx.updateTable('parts').set({ pupilId: intoId }).where('id', '=', part.id).execute();
      if (part.spaceOf) await trx.updateTable('rooms').set({ pupilId: intoId }).where('id', '=', part.roomId).execute();
    }
  }
  await sql`update part_versions set author_ids = array_replace(author_ids, ${fromId}, ${intoId})
    where ${fromId} = any(author_ids) and part_id in (select parts.id from parts join rooms on rooms.id = room_id
      where class_id = (select class_id from pupils where id = ${intoId}))`.execute(trx);
  return grown;
}

async function movePieces(trx: Database, { fromId, intoId }: Merge): Promise<void> {
  const sharedIn = (pupilId: string): RawBuilder<string> =>
    sql`(select version_id from version_authors where pupil_id = ${pupilId})`;
  await sql`update piece_versions set part_authors = array_replace(part_authors, ${fromId}, ${intoId})
    where id in ${sharedIn(fromId)}`.execute(trx);
  await sql`update version_authors set pupil_id = ${intoId}
    where pupil_id = ${fromId} and version_id not in ${sharedIn(intoId)}`.execute(trx);
}

/** Of two tries at one task, the one that got further stays, with the comments on both. */
async function moveTaskWork(trx: Database, { fromId, intoId }: Merge): Promise<void> {
  const tries = await trx
    .selectFrom('taskWork')
    .select(['id', 'task', 'state'])
    .where('pupilId', 'in', [fromId, intoId])
    .orderBy('changedAt', 'desc')
    .execute();
  const best = new Map<string, string>();
  for (const { id, task } of tries.sort((a, b) => PROGRESS.indexOf(b.state) - PROGRESS.indexOf(a.state))) {
    const workId = best.get(task) ?? id;
    best.set(task, workId);
    if (workId === id) continue;
    await trx.updateTable('taskComments').set({ workId, line: null }).where('workId', '=', id).execute();
    await trx.deleteFrom('taskWork').where('id', '=', id).execute();
  }
  await trx.updateTable('taskWork').set({ pupilId: intoId }).where('pupilId', '=', fromId).execute();
}

/** The second pupil keeps their name, and their card and language if they have them. It gives the parts that have gained tabs. */
export function mergePupils(db: Database, classId: string, merge: Merge): Promise<string[]> {
  const { fromId, intoId } = merge;
  return db.transaction().execute(async (trx) => {
    await lockClass(trx, classId);
    const both = await trx.selectFrom('pupils').select('id').where('id', 'in', [fromId, intoId]).forUpdate().execute();
    if (both.length < 2) throw new Refusal(409, 'same-pupil', msg('Choose two different pupils.'));
    const grown = await moveParts(trx, merge);
    await movePieces(trx, merge);
    await moveTaskWork(trx, merge);
    for (const table of ['classSamples', 'keptSamples', 'jamMoves', 'signIns', 'schoolAccounts'] as const)
      await trx.updateTable(table).set({ pupilId: intoId }).where('pupilId', '=', fromId).execute();
    const { secretHash, name, formerNames, language } = await trx
      .deleteFrom('pupils')
      .where('id', '=', fromId)
      .returning(['secretHash', 'name', 'formerNames', 'language'])
      .executeTakeFirstOrThrow();
    await trx
      .updateTable('pupils')
      .set({ secretHash })
      .where('id', '=', intoId)
      .where('secretHash', 'is', null)
      .execute();
    await trx.updateTable('pupils').set({ language }).where('id', '=', intoId).where('language', 'is', null).execute();
    await addFormerNames(trx, intoId, [name, ...formerNames]);
    return grown;
  });
}
