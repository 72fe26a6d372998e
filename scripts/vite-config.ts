import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import react from '@vitejs/plugin-react';
import type { InlineConfig, Plugin } from 'vite';

const OUTPUT = resolve('dist/web');

/** Gzip only: on plain http, browsers do not ask for Brotli. */
const precompress: Plugin = {
  name: 'precompress',
  writeBundle() {
    const assets = join(OUTPUT, 'assets');
    for (const file of readdirSync(assets).filter((name) => /\.(js|css|wasm)$/.test(name))) {
      writeFileSync(join(assets, `${file}.gz`), gzipSync(readFileSync(join(assets, file)), { level: 9 }));
    }
  },
};

export const viteConfig: InlineConfig = {
  root: 'apps/web',
  configFile: false,
  logLevel: 'warn',
  plugins: [react(), precompress],
  build: {
    outDir: OUTPUT,
    emptyOutDir: true,
    target: ['chrome110', 'safari16.4', 'firefox115'],
    chunkSizeWarningLimit: 900,
  },
};
