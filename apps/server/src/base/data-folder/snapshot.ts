import { constants } from 'node:fs';
import { copyFile, mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { PostgresPool } from 'kysely';
import { COARSEST_TIME_MS, listTree, unlessGone, type TreeEntry } from '../files/disk.ts';

/** So much is copied in a few hundredths of a second. The log's current file alone has 16 MB. */
const LAST_PASS_BYTES = 50_000_000;
const MOST_PASSES = 6;

class Mirror {
  private readonly copied = new Map<string, TreeEntry & { copiedAt: number }>();

  constructor(
    private readonly from: string,
    private readonly to: string,
  ) {}

  private isStale({ path, bytes, changedAt }: TreeEntry): boolean {
    const copy = this.copied.get(path);
    // A file that was copied just after it changed can change again and show the same time.
    return (
      copy?.bytes !== bytes || copy.changedAt !== changedAt || Math.abs(copy.copiedAt - changedAt) < COARSEST_TIME_MS
    );
  }

  /** Resolves to the number of bytes that it had to copy. */
  async catchUp(): Promise<number> {
    const entries = await listTree(this.from);
    const present = new Set(entries.map(({ path }) => path));
    for (const path of this.copied.keys()) {
      if (present.has(path)) continue;
      await rm(join(this.to, path), { recursive: true, force: true });
      this.copied.delete(path);
    }
    let bytes = 0;
    for (const entry of entries.filter((entry) => this.isStale(entry))) {
      const copy = join(this.to, entry.path);
      this.copied.set(entry.path, { ...entry, copiedAt: Date.now() });
      if (entry.isFolder) await mkdir(copy, { recursive: true });
      else {
        // Some file systems write a file out at once when it is overwritten, which takes far longer.
        await rm(copy, { force: true });
        await copyFile(join(this.from, entry.path), copy, constants.COPYFILE_FICLONE).catch(unlessGone);
      }
      bytes += entry.bytes;
    }
    return bytes;
  }
}

/**
 * Copies the embedded database's folder as `kill -9` would leave it at one instant. The bulk is copied while queries go
 * on; they wait only for the last pass, over what has changed since. PGlite writes nothing between queries.
 */
export async function snapshot(pool: PostgresPool, from: string, to: string): Promise<void> {
  await rm(to, { recursive: true, force: true });
  await mkdir(to, { mode: 0o700 });
  const mirror = new Mirror(from, to);
  for (let pass = 1; pass < MOST_PASSES; pass++) if ((await mirror.catchUp()) <= LAST_PASS_BYTES) break;
  const connection = await pool.connect();
  await mirror.catchUp().finally(() => connection.release());
}
