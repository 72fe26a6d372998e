// A pupil without a card asks a teacher to let them in. The two pictures tell the teacher whose screen is asking.
import { randomInt } from 'node:crypto';
import { PICTURES, type Picture } from '@tutti/protocol';
import { msg } from '@tutti/words';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { hashToken, newId, newToken } from '../../base/helpers/tokens.ts';
import { listPupils, lockClass, sameName, taughtBy, type ListedPupil } from '../classes/index.ts';
import type { StoredRoom } from '../rooms/index.ts';
import { pupilsCalled } from './names.ts';

/** An ask is hidden from the teacher once its page has stopped asking, and forgotten a while later. */
const SECONDS = { betweenNotes: 5, hidden: 20, forgotten: 900 };
const MOST_WAITING = { forName: 5, forClass: 200 };

export const NO_ASK = msg('That was too long ago. Ask again.');

const secondsAgo = (seconds: number): Date => new Date(Date.now() - 1000 * seconds);

export interface WaitingAsk {
  id: string;
  classId: string;
  className: string;
  name: string;
  pictures: Picture[];
  /** Who it may be. */
  pupils: { id: string; name: string }[];
}

function freePictures(taken: Picture[][]): Picture[] {
  const pairs = PICTURES.flatMap((first) =>
    PICTURES.filter((second) => second !== first).map((second) => [first, second]),
  );
  const free = pairs.filter((pair) => !taken.some((other) => String(other) === String(pair)));
  return free[randomInt(free.length)]!;
}

export function createAsk(
  db: Database,
  room: StoredRoom,
  name: string,
): Promise<{ token: string; pictures: Picture[] }> {
  return db.transaction().execute(async (trx) => {
    await lockClass(trx, room.classId);
    await forgetOldAsks(trx);
    const waiting = await trx
      .selectFrom('asks')
      .innerJoin('rooms', 'rooms.id', 'roomId')
      .select(['asks.name', 'pictures'])
      .where('classId', '=', room.classId)
      .where('state', '=', 'waiting')
      .where('seenAt', '>', secondsAgo(SECONDS.hidden))
      .execute();
    const namesakes = waiting.filter((ask) => sameName(ask.name, name));
    if (waiting.length >= MOST_WAITING.forClass || namesakes.length >= MOST_WAITING.forName)
      throw new Refusal(429, 'too-many-asks', msg('Too many computers are asking already. Tell your teacher.'));
    const token = newToken();
    const pictures = freePictures(waiting.map((ask) => ask.pictures));
    await trx
      .insertInto('asks')
      .values({ id: newId(), tokenHash: hashToken(token), roomId: room.id, name, pictures, seenAt: new Date() })
      .execute();
    return { token, pictures };
  });
}

export async function forgetOldAsks(db: Database): Promise<void> {
  await db.deleteFrom('asks').where('seenAt', '<', secondsAgo(SECONDS.forgotten)).execute();
}

/** How an ask stands. One that has been answered is used up. */
export async function followAsk(
  db: Database,
  token: string,
): Promise<{ state: 'waiting' | 'allowed' | 'refused'; roomId: string; pupilId: string | null }> {
  const ask = await db
    .selectFrom('asks')
    .selectAll()
    .where('tokenHash', '=', hashToken(token))
    .where('seenAt', '>', secondsAgo(SECONDS.forgotten))
    .executeTakeFirst();
  if (!ask || (ask.state !== 'waiting' && !(await withdrawAsk(db, token))))
    throw new Refusal(410, 'ask-expired', NO_ASK);
  if (ask.state === 'waiting' && ask.seenAt < secondsAgo(SECONDS.betweenNotes))
    await db.updateTable('asks').set({ seenAt: new Date() }).where('id', '=', ask.id).execute();
  return ask;
}

export async function withdrawAsk(db: Database, token: string): Promise<boolean> {
  return (await db.deleteFrom('asks').where('tokenHash', '=', hashToken(token)).returning('id').execute()).length > 0;
}

/** Those in all of a teacher's classes, the first to ask first. */
export async function listAsks(db: Database, teacherId: string): Promise<WaitingAsk[]> {
  const asks = await db
    .selectFrom('asks')
    .innerJoin('rooms', 'rooms.id', 'roomId')
    .innerJoin('classes', 'classes.id', 'classId')
    .select(['asks.id', 'classId', 'classes.name as className', 'asks.name', 'pictures'])
    .where(taughtBy(teacherId))
    .where('state', '=', 'waiting')
    .where('seenAt', '>', secondsAgo(SECONDS.hidden))
    .orderBy('asks.createdAt')
    .execute();
  const pupils = new Map<string, ListedPupil[]>();
  for (const { classId } of asks) if (!pupils.has(classId)) pupils.set(classId, await listPupils(db, classId));
  return asks.map((ask) => ({ ...ask, pupils: pupilsCalled(ask.name, pupils.get(ask.classId) ?? []) }));
}

/** With no pupil, the answer is no. */
export async function answerAsk(db: Database, classId: string, id: string, pupilId: string | null): Promise<void> {
  const answered = await db
    .updateTable('asks')
    .set({ state: pupilId ? 'allowed' : 'refused', pupilId })
    .where('id', '=', id)
    .where('state', '=', 'waiting')
    .where('roomId', 'in', db.selectFrom('rooms').select('id').where('classId', '=', classId))
    .returning('id')
    .executeTakeFirst();
  if (!answered) throw new Refusal(404, 'no-such-ask', msg('That computer is no longer asking.'));
}
