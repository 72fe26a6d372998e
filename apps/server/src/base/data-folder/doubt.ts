import { existsSync, rmSync, writeFileSync } from 'node:fs';
import type { FolderLayout } from './folder-layout.ts';

export const isInDoubt = ({ doubt }: FolderLayout): boolean => existsSync(doubt);

/** Has the database rebuilt at the next start. */
export const markDamaged = ({ doubt }: FolderLayout): void => writeFileSync(doubt, 'damaged\n');

export const clearDoubt = ({ doubt }: FolderLayout): void => rmSync(doubt, { force: true });
