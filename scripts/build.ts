// Builds dist/. `npm run build -- server` or `-- web` builds one half.
import { copyFileSync, readFileSync, rmSync } from 'node:fs';
import { build as bundle, type Plugin } from 'esbuild';

/** The sound decoders import this for a threaded form that we do not use, and it cannot be bundled. */
const withoutWebWorker: Plugin = {
  name: 'without-web-worker',
  setup(build) {
    build.onLoad({ filter: /@eshaz[/\\]web-worker/ }, () => ({ contents: 'export default class {}' }));
  },
};

async function buildServer(): Promise<void> {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8')) as { dependencies: object };
  rmSync('dist/server', { recursive: true, force: true });
  await bundle({
    entryPoints: ['apps/server/src/entries/*.ts'],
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
    plugins: [withoutWebWorker],
    logLevel: 'warning',
  });
  copyFileSync(new URL(import.meta.resolve('@ruby/prism/src/prism.wasm')), 'dist/server/prism.wasm');
}

async function buildWeb(): Promise<void> {
  const { build } = await import('vite');
  const { viteConfig } = await import('./vite-config.ts');
  await build(viteConfig);
}

const [half] = process.argv.slice(2);
if (half !== 'web') await buildServer();
if (half !== 'server') await buildWeb();
