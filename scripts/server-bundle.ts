import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import type { BuildOptions, Plugin } from 'esbuild';
import { writeCatalogues } from './translations/catalogues.ts';

/** The sound decoders import this for a threaded form that we do not use, and it cannot be bundled. */
const withoutWebWorker: Plugin = {
  name: 'without-web-worker',
  setup(build) {
    build.onLoad({ filter: /@eshaz[/\\]web-worker/ }, () => ({ contents: 'export default class {}' }));
  },
};

/** As an object in the code, a large table takes V8 several times the time and memory to load. */
const tablesAsText: Plugin = {
  name: 'tables-as-text',
  setup(build) {
    build.onLoad({ filter: /packages[/\\][^/\\]+[/\\]data[/\\].*\.json$/ }, ({ path }) => {
      const text = JSON.stringify(JSON.parse(readFileSync(path, 'utf8')));
      return { contents: `export default /* @__PURE__ */ JSON.parse(${JSON.stringify(text)})`, loader: 'js' };
    });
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

const withLanguages: Plugin = {
  name: 'with-languages',
  setup(build) {
    build.onEnd(() => {
      const languages = writeCatalogues('dist/server/languages', ({ tag, translations }) => ({ [tag]: translations }));
      writeFileSync('dist/server/languages.json', JSON.stringify(languages));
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
  // Every room's process holds the text of its code. Names stay, for stack traces.
  minifyWhitespace: true,
  sourcemap: 'linked',
  // These are bundled, so that the confined workers need to read nothing outside dist.
  external: Object.keys(dependencies).filter(
    (name) => !['@ruby/prism', '@wasm-audio-decoders/flac', 'midi-file'].includes(name),
  ),
  plugins: [withoutWebWorker, tablesAsText, freshFolderWithPrism, withLanguages],
  logLevel: 'warning',
} satisfies BuildOptions;
