import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { realpathSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';

import { join, relative } from 'node:path';
import { json } from 'node:stream/consumers';
import { PlainError } from '../errors/plain-error.ts';

function lockAddress(folder: string): { address: string; isFile: boolean } {
  const name = `tutti-${createHash('sha256').update(realpathSync.native(folder)).digest('hex').slice(0, 24)}`;
  if (process.platform === 'linux') return { address: `\0${name}`, isFile: false };
  if (process.platform === 'win32') return { address: `\\\\.\\pipe\\${name}`, isFile: false };
  // Not in TMPDIR, which on macOS differs between a terminal and cron.
  return { address: `/tmp/${name}.lock`, isFile: true };
}

async function answers(address: string): Promise<boolean> {
  const socket = connect(address);
  return once(socket, 'connect')
    .then(() => true)
    .catch(() => false)
    .finally(() => socket.destroy());
}

export class FolderInUse extends PlainError {}

/** What another Tutti command may ask of the one that holds a folder. Each answer is a file in that folder. */
type Request = 'backup' | 'address';

export interface FolderLock {
  /** `make` resolves to the file's path. */
  offer(request: Request, make: () => Promise<string>): void;
  release(): void;
}

type Reply = { name: string } | { problem: string };

const BUSY = 'Another Tutti command is using the data folder, or the server is starting. Try again in a moment.';

/**
 * Two PGlites on one folder lose rows without an error, so a folder has one user at a time. The lock is a local socket
 * named after the folder: unlike a file with a process id, it cannot go stale after `kill -9` or a power cut.
 */
export async function lockFolder(folder: string): Promise<FolderLock> {
  const { address, isFile } = lockAddress(folder);
  if (isFile && !(await answers(address))) rmSync(address, { force: true });
  const offers = new Map<string, () => Promise<string>>();
  // Any account on this computer can connect, so the answer is only a name, in a folder that its owner alone can read.
  const holder = createServer((socket) => {
    const reply = (answer: Reply): void => void socket.end(JSON.stringify(answer));
    socket.unref().on('error', () => socket.destroy());
    socket.once('data', (request) => {
      const make = offers.get(request.toString());
      if (!make) return reply({ problem: BUSY });
      make().then(
        (path) => reply({ name: relative(folder, path) }),
        ({ message }: Error) => reply({ problem: message }),
      );
    });
  }).unref();
  try {
    await once(holder.listen(address), 'listening');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    throw new FolderInUse(
      `Another Tutti is already using the data folder ${folder}. Stop that one, or choose another folder with --data.`,
    );
  }
  return { offer: (request, make) => void offers.set(request, make), release: () => holder.close() };
}

/** The path of a file from the Tutti that is using a folder, or undefined if none is. */
export async function askHolder(folder: string, request: Request): Promise<string | undefined> {
  const { address } = lockAddress(folder);
  if (!(await answers(address))) return undefined;
  const socket = connect(address);
  socket.write(request);
  const reply = (await json(socket).catch(() => ({ problem: 'The server stopped.' }))) as Reply;
  if ('problem' in reply) throw new PlainError(reply.problem);
  return join(folder, reply.name);
}
