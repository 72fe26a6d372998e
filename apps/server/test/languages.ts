import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { messageIdOf } from '@tutti/words';
import { onTestFinished } from 'vitest';
import { Languages } from '../src/base/languages/languages.ts';

/** Languages as the build writes them, from each one's translations by their English. */
export function languagesOf(byTag) {
  const folder = mkdtempSync(join(tmpdir(), 'tutti-languages-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'languages'));
  const listed = Object.keys(byTag).map((tag) => ({ tag, name: tag, isModelTranslated: true }));
  writeFileSync(join(folder, 'languages.json'), JSON.stringify(listed));
  for (const [tag, translations] of Object.entries(byTag)) {
    const byId = Object.entries(translations).map(([english, text]) => [messageIdOf(english), text]);
    writeFileSync(join(folder, 'languages', `${tag}.json`), JSON.stringify(Object.fromEntries(byId)));
  }
  return new Languages(folder);
}
