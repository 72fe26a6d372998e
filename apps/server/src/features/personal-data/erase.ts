import type { Database } from '../../base/database/schema.ts';
import { erasePiecesOf } from '../pieces/index.ts';

/** With its pupils, its rooms and all that is in them. */
export async function eraseClass(db: Database, id: string): Promise<void> {
  await db.deleteFrom('classes').where('id', '=', id).execute();
}

/** With all that they wrote. It gives the versions of pieces that have lost their parts. */
export function erasePupil(db: Database, classId: string, id: string): Promise<string[]> {
  return db.transaction().execute(async (trx) => {
    const shortened = await erasePiecesOf(trx, classId, id);
    await trx.deleteFrom('pupils').where('id', '=', id).execute();
    // An ask holds a name as it was typed, and does not say whose it is.
    await trx
      .deleteFrom('asks')
      .where('roomId', 'in', trx.selectFrom('rooms').select('id').where('classId', '=', classId))
      .execute();
    return shortened;
  });
}
