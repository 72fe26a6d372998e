import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, relative, sep } from 'node:path';
import { create } from 'tar';
import { zipOf, type ZipFiles } from '../../apps/server/src/base/files/zip.ts';
import type { NodeFiles } from './node.ts';
import type { Platform, System } from './systems.ts';

const OWN_FILES = ['package.json', 'LICENSE', 'bin', 'dist/server', 'dist/web'];
/** Fewer files unpack sooner, most of all on Windows. A package's own dependencies are listed by themselves. */
const NOT_RUN = /\.(map|d\.[cm]?ts)$|(^|[/\\])node_modules$/;

const { version } = JSON.parse(readFileSync('package.json', 'utf8')) as { version: string };

/** None of them has native code, so one copy serves every system. */
function runtimePackages(): string[] {
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8')) as {
    packages: Record<string, { dev?: boolean; link?: boolean; os?: string[] }>;
  };
  const needed = Object.entries(packages).filter(
    ([path, { dev, link }]) => path.startsWith('node_modules/') && !dev && !link,
  );
  const native = needed.find(([, { os }]) => os);
  if (native) throw new Error(`${native[0]} is for one system only, which a bundle cannot carry.`);
  return needed.map(([path]) => path).filter((path) => existsSync(path));
}

const readMe = ({ launcher, firstStart }: System): string[] => [
  `Tutti ${version}`,
  '',
  `Double-click "${launcher.name}". Tutti opens in your browser after a few seconds.`,
  '',
  ...firstStart,
  '',
  'To stop it, press "Stop Tutti" under Administration.',
  'Your classes are not kept in this folder. To update, stop Tutti, delete this folder, and unpack the new one.',
  '',
];

function layOut(top: string, system: System, node: NodeFiles): void {
  const app = join(top, 'app');
  for (const path of [...OWN_FILES, ...runtimePackages()]) {
    cpSync(path, join(app, path), { recursive: true, filter: (file) => !NOT_RUN.test(relative(path, file)) });
  }
  writeFileSync(join(app, basename(system.program)), node.program, { mode: 0o755 });
  if (node.licence) writeFileSync(join(app, 'LICENSE-node'), node.licence);
  const launcher = readFileSync(new URL(`launchers/${system.launcher.source}`, import.meta.url), 'utf8');
  writeFileSync(join(top, system.launcher.name), launcher.replace(/\r?\n/g, system.lineEnd), { mode: 0o755 });
  writeFileSync(join(top, 'Read me.txt'), readMe(system).join(system.lineEnd));
}

function filesUnder(folder: string): ZipFiles {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  );
  return Object.fromEntries(paths.map((path) => [path.replaceAll(sep, '/'), readFileSync(join(folder, path))]));
}

/** Resolves to the archive's path. It holds one folder, `Tutti`. */
export async function writeBundle({ name, system }: Platform, node: NodeFiles, folder: string): Promise<string> {
  const file = join(folder, `tutti-${version}-${name}.${system.archive}`);
  const scratch = mkdtempSync(join(tmpdir(), 'tutti-bundle-'));
  try {
    layOut(join(scratch, 'Tutti'), system, node);
    mkdirSync(folder, { recursive: true });
    if (system.archive === 'zip') writeFileSync(file, await zipOf(filesUnder(scratch)));
    else await create({ file, cwd: scratch, gzip: true, portable: true }, ['Tutti']);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  return file;
}
