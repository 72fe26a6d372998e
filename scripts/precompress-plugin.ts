import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import zopfli from '@gfx/zopfli';
import type { Plugin } from 'vite';

const CACHE = '.cache/gzip';
/** Large files that a first visit does not need. */
const NOT_WORTH_IT = /^(jam-worker|sound-file-worker|rules-worker|mp3)-/;

/** Zopfli's files are 4% smaller than zlib's, and take seconds to make. */
async function smallestGzip(bytes: Buffer): Promise<string> {
  const kept = join(CACHE, createHash('sha256').update(bytes).digest('hex'));
  if (!existsSync(kept)) writeFileSync(kept, await zopfli.gzipAsync(bytes, { numiterations: 1 }));
  return kept;
}

/** Gzip only: on plain http, browsers do not ask for Brotli. */
export const precompress = (folder: string): Plugin => ({
  name: 'precompress',
  async writeBundle() {
    mkdirSync(CACHE, { recursive: true });
    for (const name of readdirSync(folder).filter((file) => /\.(js|json|css|wasm)$/.test(file))) {
      const [bytes, target] = [readFileSync(join(folder, name)), join(folder, `${name}.gz`)];
      if (NOT_WORTH_IT.test(name)) writeFileSync(target, gzipSync(bytes));
      else copyFileSync(await smallestGzip(bytes), target);
    }
  },
});
