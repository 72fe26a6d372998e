// PGlite blocks its event loop for as long as a query takes, so it has a thread to itself.
import { existsSync, renameSync, rmSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { PGlite, types } from '@electric-sql/pglite';
import { lowerPriority, NICENESS } from '../../base/processes/priority.ts';
import type { EmbeddedReply, EmbeddedRequest } from '../../base/database/embedded-messages.ts';

/** Makes the database under another name first, so that an interrupted first start leaves nothing half made. */
async function create(folder: string): Promise<void> {
  const unfinished = `${folder}.new`;
  rmSync(unfinished, { recursive: true, force: true });
  await (await PGlite.create(unfinished)).close();
  renameSync(unfinished, folder);
}

async function answer(db: PGlite, request: EmbeddedRequest): Promise<EmbeddedReply> {
  try {
    if (request.type === 'close') {
      await db.close();
      return { ok: true, rows: [], affectedRows: 0 };
    }
    const { sql, parameters } = request;
    // Like pg, it takes several statements at once if they have no parameters. pg-boss needs that.
    const result = parameters.length > 0 ? await db.query(sql, parameters) : (await db.exec(sql)).at(-1);
    const { rows = [], affectedRows = 0 } = result ?? {};
    return { ok: true, rows, affectedRows };
  } catch (error) {
    const { message, code } = error as Error & { code?: string };
    return { ok: false, message, code };
  }
}

const folder = workerData as string;
if (!existsSync(folder)) await create(folder);
// PGlite's own conversions go a byte at a time, which takes seconds for a sound.
const db = await PGlite.create(folder, {
  serializers: { [types.BYTEA]: (bytes: Uint8Array) => `\\x${Buffer.from(bytes).toString('hex')}` },
  parsers: { [types.BYTEA]: (text: string) => new Uint8Array(Buffer.from(text.slice(2), 'hex')) },
});
parentPort?.on('message', (request: EmbeddedRequest) => {
  void answer(db, request).then((reply) => parentPort?.postMessage(reply));
});
// On other systems this would be the whole server's priority.
if (process.platform === 'linux') lowerPriority(0, NICENESS.database);
parentPort?.postMessage('ready');
