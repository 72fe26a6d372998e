import { setTimeout as delay } from 'node:timers/promises';
import type { PartId } from '@tutti/protocol';
import type { ServerLease } from '../../base/cluster/server-lease.ts';
import { ROWS_AT_ONCE } from '../../base/database/columns.ts';
import type { Database } from '../../base/database/schema.ts';
import { appendUpdates, compactUpdates, loadUpdates, type PartUpdate } from './part-updates.ts';

/** Where the Yjs updates of parts are kept. */
export interface UpdateStore {
  load(part: PartId): Promise<Uint8Array[]>;
  append(update: PartUpdate): Promise<void>;
  compact(part: PartId): Promise<void>;
}

const GATHER_MS = 200;

/** All that is typed on the server within a moment shares one transaction, however many pupils are typing. */
export function updateStore(db: Database, serverLease: Pick<ServerLease, 'write'>): UpdateStore {
  let gathering: { updates: PartUpdate[]; stored: Promise<void> } | undefined;
  function gather(): NonNullable<typeof gathering> {
    const updates: PartUpdate[] = [];
    const stored = delay(GATHER_MS).then(() => {
      if (gathering?.updates === updates) gathering = undefined;
      return serverLease.write((trx) => appendUpdates(trx, updates));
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
    compact: (part) => serverLease.write((trx) => compactUpdates(trx, part)),
  };
}
