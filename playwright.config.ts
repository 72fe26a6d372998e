import { defineConfig } from '@playwright/test';
import { findBrowser, QUIET_BROWSER } from './scripts/browser.ts';

export default defineConfig({
  projects: ['journeys', 'faults', 'installing'].map((name) => ({ name, testDir: `tests/${name}` })),
  globalSetup: './scripts/fresh-build.ts',
  testMatch: '*.spec.ts',
  // One at a time: these tests play sound in real time, in several browsers each.
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    viewport: { width: 1366, height: 768 },
    actionTimeout: 30_000,
    launchOptions: {
      executablePath: await findBrowser(),
      // A name that is not localhost makes the origin insecure, as a teacher's laptop is to a pupil.
      args: [...QUIET_BROWSER, '--no-proxy-server', '--host-resolver-rules=MAP classroom.test 127.0.0.1'],
    },
  },
});
