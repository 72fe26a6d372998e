// Writes docs/reference from the functions' own entries: `npx tsx scripts/reference.ts`.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { referencePages } from './reference-pages.ts';

const folder = new URL('../docs/reference/', import.meta.url);
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);
for (const [name, text] of await referencePages()) writeFileSync(new URL(name, folder), text);
