import prismUrl from '@ruby/prism/src/prism.wasm?url';
import { createParser, type Parser } from '@tutti/lang';

export async function downloadParser(): Promise<Parser> {
  const response = await fetch(prismUrl);
  // A browser compiles while it downloads only under this type, which not every host of the home site gives.
  const streams = response.headers.get('content-type') === 'application/wasm';
  const compiling = streams
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
  return createParser(await compiling);
}
