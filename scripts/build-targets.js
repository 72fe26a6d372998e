// Which folders of dist/ are stale. Each holds a hash of the sources that it was built from. Uses no dependency.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SHARED_FILES = ['package.json', 'package-lock.json', 'tsconfig.base.json'];
/** The page shows these two pages of the manual. */
export const GUIDES = ['docs/first-lesson.md', 'docs/term.md'];
const SOURCE_FOLDERS = {
  server: ['apps/server', 'packages', 'scripts', 'translations'],
  'api-types': ['apps/server', 'packages', 'scripts'],
  web: ['apps/web', 'packages', 'scripts', 'translations'],
};
const NOT_BUILT = /^(node_modules|test)$|\.test\.tsx?$/;

/** @typedef {keyof typeof SOURCE_FOLDERS} Target */

export const TARGETS = /** @type {Target[]} */ (Object.keys(SOURCE_FOLDERS));

/**
 * @param {string} folder
 * @returns {string[]}
 */
const filesUnder = (folder) =>
  readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !NOT_BUILT.test(name))
    .flatMap((entry) => (entry.isDirectory() ? filesUnder(join(folder, entry.name)) : [join(folder, entry.name)]));

/**
 * @param {Target} target
 * @returns {string}
 */
export function hashSources(target) {
  const hash = createHash('sha256');
  const files = target === 'web' ? [...SHARED_FILES, ...GUIDES] : SHARED_FILES;
  for (const file of [...files.filter(existsSync), ...SOURCE_FOLDERS[target].flatMap(filesUnder).sort()]) {
    hash.update(file).update(readFileSync(file));
  }
  return hash.digest('hex');
}

/**
 * @param {Target} target
 * @returns {string}
 */
const hashFile = (target) => join('dist', target, '.sources');

/**
 * @param {Target} target
 * @param {string} sources
 * @returns {void}
 */
export const recordBuild = (target, sources) => writeFileSync(hashFile(target), sources);

/** @returns {Target[]} */
export const staleTargets = () =>
  TARGETS.filter(
    (target) => !existsSync(hashFile(target)) || readFileSync(hashFile(target), 'utf8') !== hashSources(target),
  );
