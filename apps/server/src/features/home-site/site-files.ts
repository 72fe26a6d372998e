import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AUDIO_FILES } from '../../base/installation/audio-files.ts';
import { LICENCE_FILE, WEB_FOLDER } from '../../base/installation/paths.ts';
import { ENGINE_VERSION } from '../../base/installation/version.ts';

/** Each file's path within the site, and its bytes. */
export type SiteFiles = Map<string, Buffer>;

const WORKER = 'offline-worker.js';

const filesIn = (folder: string, place: string, isWanted: (name: string) => boolean): [string, Buffer][] =>
  readdirSync(folder)
    .filter(isWanted)
    .sort()
    .map((name) => [place + name, readFileSync(join(folder, name))]);

/** The built files that a page names, and those that they name in turn. A name holds a hash, so none is found by chance. */
function assetsOf(page: Buffer): [string, Buffer][] {
  const all = new Map(filesIn(join(WEB_FOLDER, 'assets'), '', (name) => !name.endsWith('.gz')));
  const reached = new Map([['', page]]);
  for (const bytes of reached.values()) {
    for (const [name, asset] of all) if (!reached.has(name) && bytes.includes(name)) reached.set(name, asset);
  }
  return [...reached].slice(1).map(([name, bytes]) => [`assets/${name}`, bytes]);
}

/** In an order that is safe to write in while a host serves the folder: what names a file comes after it. */
export function siteFiles(): SiteFiles {
  const page = readFileSync(join(WEB_FOLDER, 'site.html'));
  const needed: SiteFiles = new Map([
    ...assetsOf(page),
    ...filesIn(AUDIO_FILES.synthdefs, 'audio/synthdefs/', (name) => name.endsWith('.scsyndef')),
    ...filesIn(join(WEB_FOLDER, 'site'), '', (name) => name !== WORKER),
    ['index.html', page],
  ]);
  const hash = createHash('sha256').update(ENGINE_VERSION);
  for (const [path, bytes] of needed) hash.update(path).update(bytes);
  // A browser fetches only the language that it shows.
  const files = [...needed.keys()].filter((path) => !path.startsWith('assets/translation-'));
  const site = { version: hash.digest('hex').slice(0, 16), files };
  const worker = `const SITE = ${JSON.stringify(site)};\n${readFileSync(join(WEB_FOLDER, 'site', WORKER), 'utf8')}`;
  return new Map([
    ...filesIn(AUDIO_FILES.samples, 'audio/samples/', (name) => name.endsWith('.flac')),
    ['LICENSE.txt', readFileSync(LICENCE_FILE)],
    ...needed,
    [WORKER, Buffer.from(worker)],
  ]);
}
