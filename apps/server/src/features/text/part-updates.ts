import { WORKSPACES, workspaceText, type PartId } from '@tutti/protocol';
import * as Y from 'yjs';
import type { Database } from '../../base/database/schema.ts';
import { newId } from '../../base/helpers/tokens.ts';
import { dropOldVersions, saveVersions, type StoredTextVersion } from './part-versions.ts';

/** A Yjs update, with the versions of the part's history that it made or changed. */
export interface PartUpdate {
  partId: PartId;
  data: Uint8Array;
  versions: StoredTextVersion[];
}

export function documentOf(updates: Uint8Array[]): Y.Doc {
  const doc = new Y.Doc();
  for (const update of updates) Y.applyUpdate(doc, update);
  return doc;
}

export async function loadUpdates(db: Database, partId: PartId): Promise<Uint8Array[]> {
  const rows = await db.selectFrom('partUpdates').select('data').where('partId', '=', partId).orderBy('id').execute();
  return rows.map(({ data }) => data);
}

/** Leaves out the parts that have been erased meanwhile. */
export async function appendUpdates(trx: Database, updates: PartUpdate[]): Promise<void> {
  const ids = updates.map(({ partId }) => partId);
  const parts = await trx.selectFrom('parts').select('id').where('id', 'in', ids).forKeyShare().execute();
  const living = new Set(parts.map(({ id }) => id));
  const kept = updates.filter(({ partId }) => living.has(partId));
  if (kept.length === 0) return;
  await trx
    .insertInto('partUpdates')
    .values(kept.map(({ partId, data }) => ({ partId, data })))
    .execute();
  await saveVersions(
    trx,
    kept.flatMap(({ partId, versions }) => versions.map((version) => ({ ...version, partId }))),
  );
}

/** Replaces a part's updates with one that holds the same. */
export async function compactUpdates(trx: Database, partId: PartId): Promise<void> {
  const rows = await trx.deleteFrom('partUpdates').where('partId', '=', partId).returning('data').execute();
  if (rows.length === 0) return;
  await dropOldVersions(trx, partId);
  // Through a document, because `mergeUpdates` would keep all the deleted text.
  const data = Y.encodeStateAsUpdate(documentOf(rows.map((row) => row.data)));
  await trx.insertInto('partUpdates').values({ partId, data }).execute();
}

export interface Tab {
  workspace: number;
  text: string;
}

/** The tabs of a document that have code in them. */
export const tabsOf = (doc: Y.Doc): Tab[] =>
  WORKSPACES.map((workspace) => ({ workspace, text: doc.getText(workspaceText(workspace)).toJSON() })).filter(
    ({ text }) => text.trim() !== '',
  );

export const readTabs = async (db: Database, partId: PartId): Promise<Tab[]> =>
  tabsOf(documentOf(await loadUpdates(db, partId)));

/** Stores each text that a part lacks in an empty tab of it. It is false, and stores none, if there are too few. */
export async function addTabs(trx: Database, partId: PartId, texts: string[], authorId: string): Promise<boolean> {
  const doc = documentOf(await loadUpdates(trx, partId));
  const used = tabsOf(doc);
  const free = WORKSPACES.filter((workspace) => !used.some((tab) => tab.workspace === workspace));
  const lacking = texts.filter((text) => !used.some((tab) => tab.text === text));
  if (lacking.length > free.length) return false;
  const before = Y.encodeStateVector(doc);
  const versions = lacking.map((text, index) => {
    const workspace = free[index]!;
    doc.getText(workspaceText(workspace)).insert(0, text);
    return { id: newId(), workspace, authorIds: [authorId], changedAt: new Date(), text };
  });
  await appendUpdates(trx, [{ partId, data: Y.encodeStateAsUpdate(doc, before), versions }]);
  return true;
}
