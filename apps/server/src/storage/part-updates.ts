import type { PartId } from '@tutti/protocol';
import * as Y from 'yjs';
import { dropOldVersions, saveVersions, type Version } from './part-versions.ts';
import type { Database } from './schema.ts';

/** Where the Yjs updates of parts are kept. */
export interface UpdateStore {
  load(part: PartId): Promise<Uint8Array[]>;
  /** For a part that has been erased meanwhile, it does nothing. */
  append(part: PartId, update: Uint8Array, versions?: Version[]): Promise<void>;
  /** Replaces a part's updates with one that holds the same. */
  compact(part: PartId): Promise<void>;
}

const FOREIGN_KEY_VIOLATION = '23503';

export function documentOf(updates: Uint8Array[]): Y.Doc {
  const doc = new Y.Doc();
  for (const update of updates) Y.applyUpdate(doc, update);
  return doc;
}

export function updateStore(db: Database): UpdateStore {
  return {
    async load(partId) {
      const rows = await db
        .selectFrom('partUpdates')
        .select('data')
        .where('partId', '=', partId)
        .orderBy('id')
        .execute();
      return rows.map(({ data }) => data);
    },

    async append(partId, data, versions = []) {
      try {
        await db.insertInto('partUpdates').values({ partId, data }).execute();
        await saveVersions(db, partId, versions);
      } catch (error) {
        if ((error as { code?: string }).code !== FOREIGN_KEY_VIOLATION) throw error;
      }
    },

    compact: (partId) =>
      db.transaction().execute(async (trx) => {
        const rows = await trx.deleteFrom('partUpdates').where('partId', '=', partId).returning('data').execute();
        if (rows.length === 0) return;
        await dropOldVersions(trx, partId);
        // Through a document, because `mergeUpdates` would keep all the deleted text.
        const data = Y.encodeStateAsUpdate(documentOf(rows.map((row) => row.data)));
        await trx.insertInto('partUpdates').values({ partId, data }).execute();
      }),
  };
}
