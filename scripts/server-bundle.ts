import { copyFileSync, readFileSync, rmSync } from 'node:fs';
import type { BuildOptions, Plugin } from 'esbuild';

/** The sound decoders import this for a threaded form that we do not use, and it cannot be bundled. */
const withoutWebWorker: Plugin = {
  name: 'without-web-worker',
  setup(build) {
    build.onLoad({ filter: /@eshaz[/\\]web-worker/ }, () => ({ contents: 'export default class {}' }));
  },
};

const freshFolderWithPrism: Plugin = {
  name: 'fresh-folder-with-prism',
  setup(build) {
    build.onStart(() => rmSync('dist/server', { recursive: true, force: true }));
    build.onEnd(({ errors }) => {
      if (errors.length > 0) return;
      copyFileSync(new URL(import.meta.resolve('@ruby/prism/src/prism.wasm')), 'dist/server/prism.wasm');
    });
  },
};

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8')) as { dependencies: object };

export const serverBundle = {
  entryPoints: ['apps/server/src/start/cli/tutti.ts', 'apps/server/src/start/workers/*.ts'],
  entryNames: '[name]',
  outdir: 'dist/server',
  bundle: true,
  // Each command loads only its own code, so `tutti trace` never pays for the server's.
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  sourcemap: 'linked',
  // These are bundled, so that the confined workers need to read nothing outside dist.
  external: Object.keys(dependencies).filter(
    (name) => !['@ruby/prism', '@wasm-audio-decoders/flac', 'midi-file'].includes(name),
  ),
  plugins: [withoutWebWorker, freshFolderWithPrism],
  logLevel: 'warning',
} satisfies BuildOptions;
