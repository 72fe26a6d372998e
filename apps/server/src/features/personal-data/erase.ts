import type { Database } from '../../base/database/schema.ts';
import { erasePiecesOf } from '../pieces/index.ts';

/** With all that they wrote. */
export function erasePupil(db: Database, id: string): Promise<void> {
  return db.transaction().execute(async (trx) => {
    await erasePiecesOf(trx, id);
    await trx.deleteFrom('pupils').where('id', '=', id).execute();
  });
}

/** With its pupils, its rooms and all that is in them. */
export async function eraseClass(db: Database, id: string): Promise<void> {
  await db.deleteFrom('classes').where('id', '=', id).execute();
}
