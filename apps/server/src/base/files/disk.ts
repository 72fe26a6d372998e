import { statfsSync } from 'node:fs';
import { open, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';

/** Some disks keep times in steps of two seconds. */
export const COARSEST_TIME_MS = 2000;

/** Returns once a file's bytes, or a folder's list of names, would outlive a power cut. */
export async function flush(path: string): Promise<void> {
  const isFolder = (await stat(path)).isDirectory();
  // Windows flushes only what is open for writing, and cannot open a folder.
  const windows = process.platform === 'win32';
  if (windows && isFolder) return;
  const handle = await open(path, windows ? 'r+' : 'r');
  try {
    await handle.sync();
  } catch (error) {
    // Some network drives cannot flush a folder.
    if (!isFolder) throw error;
  } finally {
    await handle.close();
  }
}

/** For work on a file that the database may delete meanwhile. */
export function unlessGone(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
}

export interface TreeEntry {
  /** From the top of the tree. */
  path: string;
  isFolder: boolean;
  bytes: number;
  changedAt: number;
}

/** Everything under a folder, with each folder before what it holds. */
export async function listTree(top: string, folder = ''): Promise<TreeEntry[]> {
  const names = (await readdir(join(top, folder)).catch(unlessGone)) ?? [];
  const lists = names.map(async (name): Promise<TreeEntry[]> => {
    const path = join(folder, name);
    const found = await stat(join(top, path)).catch(unlessGone);
    if (!found) return [];
    const entry = { path, isFolder: found.isDirectory(), bytes: found.size, changedAt: found.mtimeMs };
    return entry.isFolder ? [entry, ...(await listTree(top, path))] : [entry];
  });
  return (await Promise.all(lists)).flat();
}

export async function flushTree(top: string): Promise<void> {
  for (const { path } of await listTree(top)) await flush(join(top, path));
  await flush(top);
}

export const bytesUnder = async (top: string): Promise<number> =>
  (await listTree(top)).reduce((sum, { bytes }) => sum + bytes, 0);

/** Room for the embedded database to finish what it has begun, and to start again. */
export const LEAST_FREE_BYTES = 64_000_000;

export function freeBytes(folder: string): number {
  const { bavail, blocks, bsize } = statfsSync(folder);
  // Some network drives tell no sizes at all.
  return blocks > 0 ? bavail * bsize : Number.MAX_SAFE_INTEGER;
}

export const isFull = (folder: string): boolean => freeBytes(folder) < LEAST_FREE_BYTES;
