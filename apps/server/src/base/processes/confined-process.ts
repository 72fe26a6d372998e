import { fork, type ChildProcess, type SerializationType } from 'node:child_process';
import { join } from 'node:path';
import { workerFile, SERVER_FOLDER } from '../installation/paths.ts';
import { lowerPriority, otherThreadsOf } from './priority.ts';

const HEAP_LIMIT_MB = 1024;

/**
 * Starts an entry that handles pupils' programs. It gets no environment, can read only its own code, and can neither
 * write, start processes nor generate code. A process, since a thread that runs out of memory can end the server.
 * A failure to start or to send is followed by `close`.
 */
export function forkConfined(
  entry: string,
  niceness: number,
  { serialization = 'advanced', flags = [] }: { serialization?: SerializationType; flags?: string[] } = {},
): ChildProcess {
  const permissionFlag = process.allowedNodeEnvironmentFlags.has('--permission')
    ? 'permission'
    : 'experimental-permission';
  const child = fork(workerFile(entry), {
    env: {},
    serialization,
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    execArgv: [
      `--${permissionFlag}`,
      `--allow-fs-read=${join(SERVER_FOLDER, '*')}`,
      '--disallow-code-generation-from-strings',
      `--max-old-space-size=${HEAP_LIMIT_MB}`,
      // A collection would otherwise wait for threads of a lower priority.
      '--single-threaded-gc',
      '--no-warnings',
      ...flags,
    ],
  }).on('error', () => undefined);
  if (child.pid === undefined) return child;
  // The threads that it starts from here on inherit this.
  lowerPriority(child.pid, niceness);
  for (const thread of otherThreadsOf(child.pid)) lowerPriority(thread, niceness);
  return child;
}
