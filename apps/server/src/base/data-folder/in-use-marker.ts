import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { uptime } from 'node:os';
import { flush, flushTree } from '../files/disk.ts';
import type { FolderLayout } from './folder-layout.ts';

const SAME_BOOT_MS = 20_000;

const bootTime = (): number => Math.round(Date.now() - uptime() * 1000);

const markedAt = ({ marker }: FolderLayout): number | undefined => statSync(marker, { throwIfNoEntry: false })?.mtimeMs;

/**
 * A killed process loses nothing, because the system still holds its writes. They are in doubt only when the database
 * was not closed and the computer has started again since.
 */
export const isInDoubt = (layout: FolderLayout): boolean =>
  markedAt(layout) !== undefined &&
  !(Math.abs(Number(readFileSync(layout.marker, 'utf8')) - bootTime()) < SAME_BOOT_MS);

/** One that a killed process left is kept, since its time says which files still need flushing. */
export async function markInUse(layout: FolderLayout): Promise<void> {
  if (markedAt(layout) !== undefined) return;
  writeFileSync(layout.marker, `${bootTime()}\n`);
  await flush(layout.marker);
  await flush(layout.top);
}

/** Has the database rebuilt at the next start. */
export const markDamaged = ({ marker }: FolderLayout): void => writeFileSync(marker, 'damaged\n');

export const clearMarker = ({ marker }: FolderLayout): void => rmSync(marker, { force: true });

export async function markClosed(layout: FolderLayout): Promise<void> {
  await flushTree(layout.database, markedAt(layout));
  if (markedAt(layout) === undefined || readFileSync(layout.marker, 'utf8').startsWith('damaged')) return;
  clearMarker(layout);
  await flush(layout.top);
}
