// Builds dist/libraries: the scheduler, tiles and sessions for other programs to import. Only packing needs them.
import { execSync } from 'node:child_process';
import { copyFileSync, rmSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { build } from 'esbuild';
import { rollup, type Plugin } from 'rollup';
import { dts } from 'rollup-plugin-dts';

const LIBRARIES = ['scheduler', 'tiles', 'sessions'];
const FOLDER = 'dist/libraries';
/** Where apps/libraries/tsconfig.build.json puts a declaration for each source file. */
const UNBUNDLED = `${FOLDER}/unbundled`;

const entriesIn = (root: string, ending: string): Record<string, string> =>
  Object.fromEntries(LIBRARIES.map((name) => [name, `${root}/apps/libraries/src/${name}${ending}`]));

/** Leads each import to its declaration. Given the source, the plugin would start a compiler for every file. */
const toDeclarations: Plugin = {
  name: 'to-declarations',
  resolveId(id, importer) {
    if (!importer) return null;
    if (id.startsWith('.')) return resolve(dirname(importer), id.replace(/\.ts$/, '.d.ts'));
    const [scope, name, file = 'index'] = id.split('/');
    if (scope === '@tutti') return resolve(UNBUNDLED, `packages/${name}/src/${file}.d.ts`);
    // No exported type needs another package, so these are shaken out unread.
    return { id, external: true, moduleSideEffects: false };
  },
};

rmSync(FOLDER, { recursive: true, force: true });

// Both halves share chunks, so that a Fraction from one library is a Fraction to the others.
await build({
  entryPoints: entriesIn('.', '.ts'),
  outdir: FOLDER,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
});

execSync('npx tsc -p apps/libraries/tsconfig.build.json', { stdio: ['ignore', 2, 2] });
const declarations = await rollup({ input: entriesIn(UNBUNDLED, '.d.ts'), plugins: [toDeclarations, dts()] });
await declarations.write({ dir: FOLDER, entryFileNames: '[name].d.ts', chunkFileNames: 'shared-[hash].d.ts' });
rmSync(UNBUNDLED, { recursive: true });

copyFileSync(new URL(import.meta.resolve('@ruby/prism/src/prism.wasm')), `${FOLDER}/prism.wasm`);
for (const name of LIBRARIES) copyFileSync(`packages/${name}/README.md`, `${FOLDER}/${name}.md`);
