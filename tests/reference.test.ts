import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { referencePages } from '../scripts/reference-pages.ts';

test('docs/reference is current (`npx tsx scripts/reference.ts` rewrites it)', async () => {
  const folder = new URL('../docs/reference/', import.meta.url);
  const stored = readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder), 'utf8')]);
  expect(Object.fromEntries(stored)).toEqual(Object.fromEntries(await referencePages()));
});
