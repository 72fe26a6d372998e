// Installs and builds whatever is missing or stale. It runs before there is any dependency, so it uses none.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { staleTargets } from './build-targets.js';

/** As `engines` in package.json, which follows Vite. */
const NODE_NEEDED = '20.19 or a later 20, or 22.12 or later';

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(message);
  process.exit(1);
}

/**
 * @param {string} command
 * @returns {void}
 */
function run(command) {
  // A global install from git passes these down, and they would send our own dependencies elsewhere.
  const inherited = /^npm_config_(global|prefix|location|dry_run)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  // `npm pack --json` owns the standard output.
  const { status } = spawnSync(command, { shell: true, env, stdio: ['ignore', 2, 2] });
  if (status !== 0) fail(`Tutti could not be set up, because "${command}" failed.`);
}

/**
 * @param {string} file
 * @returns {{ version?: string, dependencies?: object, devDependencies?: object }}
 */
const readManifest = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {});

/** @returns {boolean} */
function isInstalled() {
  const { dependencies, devDependencies } = readManifest('package.json');
  const pinned = Object.entries({ ...dependencies, ...devDependencies });
  return (
    pinned.every(([name, version]) => readManifest(join('node_modules', name, 'package.json')).version === version) &&
    readdirSync('packages').every((name) => name.includes('.') || existsSync(join('node_modules', '@tutti', name)))
  );
}

/**
 * npm leaves out a tool's native half if the Node of that day does not suit it, and nothing else shows that.
 * @returns {boolean}
 */
const buildToolsLoad = () =>
  spawnSync(process.execPath, ['--input-type=module', '-e', 'import "vite"; import "rolldown"']).status === 0;

const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
if (!(major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19))) {
  fail(`Tutti needs Node.js ${NODE_NEEDED}, and this is ${process.versions.node}.`);
}
process.chdir(fileURLToPath(new URL('..', import.meta.url)));

if (!isInstalled() || (staleTargets().includes('web') && !buildToolsLoad())) {
  console.error('Installing what Tutti needs...');
  run('npm ci --include=dev --ignore-scripts');
}
// Only the linters and editors read the API's types, so a test need not wait for them.
const skipped = process.argv.includes('--without-types') ? 'api-types' : undefined;
const stale = staleTargets().filter((target) => target !== skipped);
if (stale.length > 0) {
  console.error(`Building Tutti (${stale.join(', ')})...`);
  run(`npm run --silent build -- ${stale.join(' ')}`);
}
