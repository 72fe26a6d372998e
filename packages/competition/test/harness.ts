import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createParser } from '@tutti/lang';
import { createReader } from '../src/index.ts';

const prism = readFileSync(createRequire(import.meta.url).resolve('@ruby/prism/src/prism.wasm'));
export const parser = createParser(await WebAssembly.compile(prism));
export const read = createReader(parser);
