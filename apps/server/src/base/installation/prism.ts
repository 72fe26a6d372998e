import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { createParser, type Parser } from '@tutti/lang';

/** The build puts Prism's WebAssembly beside the bundles, because a room's worker may read nothing outside dist. */
async function readPrism(): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return new Uint8Array(await readFile(new URL('prism.wasm', import.meta.url)));
  } catch {
    return new Uint8Array(await readFile(createRequire(import.meta.url).resolve('@ruby/prism/src/prism.wasm')));
  }
}

export async function loadParser(): Promise<Parser> {
  return createParser(await WebAssembly.compile(await readPrism()));
}
