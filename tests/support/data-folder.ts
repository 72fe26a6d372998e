import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const TEMPLATE = join('.cache', `empty-database-${dependencies['@electric-sql/pglite']}`);

async function makeTemplate() {
  const { PGlite } = await import('@electric-sql/pglite');
  mkdirSync('.cache', { recursive: true });
  const mine = mkdtempSync(`${TEMPLATE}.`);
  await (await PGlite.create(mine)).close();
  try {
    renameSync(mine, TEMPLATE);
  } catch (error) {
    rmSync(mine, { recursive: true });
    // Another test file was making it at the same time.
    if (!existsSync(TEMPLATE)) throw error;
  }
}

export const scratchFolder = () => mkdtempSync(join(tmpdir(), 'tutti-test-'));

/** A data folder whose database has no tables yet. Copying one takes a tenth of the time of making one. */
export async function emptyDataFolder() {
  // As in serve.ts, for the tests that open the database themselves.
  setFlagsFromString('--liftoff-only');
  if (!existsSync(TEMPLATE)) await makeTemplate();
  const folder = scratchFolder();
  cpSync(TEMPLATE, join(folder, 'database'), { recursive: true });
  return folder;
}

export const removeFolder = (folder: string) => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
