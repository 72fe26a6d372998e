import { cpSync } from 'node:fs';
import { join, resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import { build as bundle } from 'esbuild';
import type { InlineConfig, Plugin } from 'vite';
import oldest from '../apps/web/oldest-browsers.json' with { type: 'json' };
import { browserCheck } from './browser-check-plugin.ts';
import { precompress } from './precompress-plugin.ts';
import { languages } from './translations/languages-plugin.ts';

const OUTPUT = resolve('dist/web');

/** What `tutti site` needs besides the assets: its manifest, icons and service worker. */
const homeSiteFiles: Plugin = {
  name: 'home-site-files',
  async writeBundle() {
    cpSync('apps/web/site', join(OUTPUT, 'site'), { recursive: true });
    await bundle({
      entryPoints: ['apps/web/src/start/offline-worker.ts'],
      outdir: join(OUTPUT, 'site'),
      bundle: true,
      target: 'es2020',
    });
  },
};

/** What settles the language runs first, and so cannot share a file with modules that have words. */
const BEFORE_THE_LANGUAGE = { name: 'language', test: /start-in-language/, priority: 1 };

/** Each of these would be a file of its own, whose headers weigh more than it does. */
const SMALL_SHARED = {
  name: 'shared',
  test: /lucide-react|packages[\\/]classroom|src[\\/]base[\\/](api|controls|files|state|words)[\\/].*\.tsx?$/,
  minShareCount: 2,
};

export const viteConfig: InlineConfig = {
  root: 'apps/web',
  configFile: false,
  logLevel: 'warn',
  plugins: [react(), languages, browserCheck(), precompress(join(OUTPUT, 'assets')), homeSiteFiles],
  experimental: {
    // The server gives index.html for every path. All else finds its neighbours from where it is, for the home site.
    renderBuiltUrl(file, { hostId, hostType }) {
      if (hostType !== 'html') return { relative: true };
      return hostId.endsWith('site.html') ? `./${file}` : `/${file}`;
    },
  },
  build: {
    outDir: OUTPUT,
    emptyOutDir: true,
    target: Object.entries(oldest).map(([browser, version]) => `${browser}${version}`),
    rolldownOptions: {
      input: [resolve('apps/web/index.html'), resolve('apps/web/site.html')],
      checks: { bundlerTimings: false },
      output: { codeSplitting: { groups: [BEFORE_THE_LANGUAGE, SMALL_SHARED] } },
    },
    chunkSizeWarningLimit: 900,
  },
};
