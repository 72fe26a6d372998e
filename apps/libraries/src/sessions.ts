// `tutti-live/sessions`
import { createParser, type Parser } from '@tutti/lang';

export type { Parser } from '@tutti/lang';
export type { Diagnostic, Fix, RoomSettings, SyncRule } from '@tutti/protocol';
export * from '@tutti/sessions';

async function readPrism(): Promise<Uint8Array> {
  const { readFile } = await import('node:fs/promises');
  return readFile(new URL('prism.wasm', import.meta.url));
}

/** In Node it needs no argument. Elsewhere, give it the bytes of `tutti-live/prism.wasm`. */
export async function loadParser(prism?: ArrayBuffer | Uint8Array): Promise<Parser> {
  return createParser(await WebAssembly.compile(new Uint8Array(prism ?? (await readPrism()))));
}
