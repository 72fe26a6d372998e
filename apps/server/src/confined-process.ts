import { fork, type ChildProcess, type SerializationType } from 'node:child_process';
import { join } from 'node:path';
import { entryFile, SERVER_FOLDER } from './paths.ts';

const HEAP_LIMIT_MB = 1024;

/**
 * Starts an entry that handles pupils' programs. It gets no environment, can read only its own code, and can neither
 * write, start processes nor generate code. A process, since a thread that runs out of memory can end the server.
 */
export function forkConfined(entry: string, serialization: SerializationType = 'json'): ChildProcess {
  const permissionFlag = process.allowedNodeEnvironmentFlags.has('--permission')
    ? 'permission'
    : 'experimental-permission';
  return fork(entryFile(entry), {
    env: {},
    serialization,
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    execArgv: [
      `--${permissionFlag}`,
      `--allow-fs-read=${join(SERVER_FOLDER, '*')}`,
      '--disallow-code-generation-from-strings',
      `--max-old-space-size=${HEAP_LIMIT_MB}`,
      '--no-warnings',
    ],
  });
}
