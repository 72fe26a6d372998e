import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';

/** A Linux user's home, with an `xdg-open` that only notes what it is asked to open. Nothing else is on its PATH. */
export function makeDesktop(home) {
  const [programs, log] = [join(home, 'programs'), join(home, 'opened')];
  mkdirSync(programs, { recursive: true });
  writeFileSync(join(programs, 'xdg-open'), `#!/bin/sh\necho "$1" >> '${log}'\n`, { mode: 0o755 });
  const opened = () => (existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n') : []);
  let seen = 0;
  return {
    env: { HOME: home, XDG_DATA_HOME: '', PATH: programs },
    dataFolder: join(home, '.local', 'share', 'tutti'),
    async nextOpened() {
      await expect.poll(() => opened().length, { timeout: 120_000 }).toBeGreaterThan(seen);
      return opened()[seen++];
    },
  };
}

/** On the page of the first account. */
export async function makeFirstAccount(page) {
  await page.getByLabel('Your name').fill('Ms Head');
  await page.getByLabel('E-mail address').fill('head@school.example');
  await page.getByLabel('Password').fill('correct horse');
  await page.getByRole('button', { name: 'Make my account' }).click();
  await expect(page.getByRole('link', { name: 'Administration' })).toBeVisible();
}
