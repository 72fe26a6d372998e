import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { realpathSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PlainError } from '../cli/command.ts';

function lockAddress(folder: string): { address: string; isFile: boolean } {
  const name = `tutti-${createHash('sha256').update(realpathSync.native(folder)).digest('hex').slice(0, 24)}`;
  if (process.platform === 'linux') return { address: `\0${name}`, isFile: false };
  if (process.platform === 'win32') return { address: `\\\\.\\pipe\\${name}`, isFile: false };
  return { address: join(tmpdir(), `${name}.lock`), isFile: true };
}

async function answers(address: string): Promise<boolean> {
  const socket = connect(address);
  return once(socket, 'connect')
    .then(() => true)
    .catch(() => false)
    .finally(() => socket.destroy());
}

/**
 * Two PGlites on one folder lose rows without an error, so a folder has one user at a time. The lock is a local socket
 * named after the folder: unlike a file with a process id, it cannot go stale after `kill -9` or a power cut.
 * Resolves to the function that unlocks.
 */
export async function lockFolder(folder: string): Promise<() => void> {
  const { address, isFile } = lockAddress(folder);
  if (isFile && !(await answers(address))) rmSync(address, { force: true });
  const holder = createServer((socket) => socket.destroy()).unref();
  try {
    await once(holder.listen(address), 'listening');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    throw new PlainError(
      `Another Tutti is already using the data folder ${folder}. Stop that one, or choose another folder with --data.`,
    );
  }
  return () => holder.close();
}
