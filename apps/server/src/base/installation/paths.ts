import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// This code runs from dist/server in the product and from apps/server/src in tests.
function findRoot(folder: string): string {
  if (existsSync(join(folder, 'bin', 'tutti.js'))) return folder;
  if (dirname(folder) === folder) throw new Error('Tutti is not installed whole: bin/tutti.js is missing.');
  return findRoot(dirname(folder));
}

const ROOT = findRoot(dirname(fileURLToPath(import.meta.url)));

export const PACKAGE_FILE = join(ROOT, 'package.json');
export const LICENCE_FILE = join(ROOT, 'LICENSE');
export const SERVER_FOLDER = join(ROOT, 'dist', 'server');
export const WEB_FOLDER = join(ROOT, 'dist', 'web');

/** The built form of a file in `start/workers`, for starting as a thread or a process. */
export const workerFile = (name: string): string => join(SERVER_FOLDER, `${name}.js`);
