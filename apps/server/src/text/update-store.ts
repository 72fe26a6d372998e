import { setTimeout as delay } from 'node:timers/promises';
import type { PartId } from '@tutti/protocol';
import type { Tenure } from '../cluster/tenure.ts';
import { appendUpdates, compactUpdates, loadUpdates, type PartUpdate } from '../storage/part-updates.ts';
import { ROWS_AT_ONCE, type Database } from '../storage/schema.ts';

/** Where the Yjs updates of parts are kept. */
export interface UpdateStore {
  load(part: PartId): Promise<Uint8Array[]>;
  append(update: PartUpdate): Promise<void>;
  compact(part: PartId): Promise<void>;
}

const GATHER_MS = 200;

/** All that is typed on the server within a moment shares one transaction, however many pupils are typing. */
export function updateStore(db: Database, tenure: Pick<Tenure, 'write'>): UpdateStore {
  let gathering: { updates: PartUpdate[]; stored: Promise<void> } | undefined;
  function gather(): NonNullable<typeof gathering> {
    const updates: PartUpdate[] = [];
    const stored = delay(GATHER_MS).then(() => {
      if (gathering?.updates === updates) gathering = undefined;
      return tenure.write((trx) => appendUpdates(trx, updates));
    });
    return { updates, stored };
  }

  return {
    load: (part) => loadUpdates(db, part),
    append(update) {
      if (!gathering || gathering.updates.length >= ROWS_AT_ONCE) gathering = gather();
      gathering.updates.push(update);
      return gathering.stored;
    },
    compact: (part) => tenure.write((trx) => compactUpdates(trx, part)),
  };
}
