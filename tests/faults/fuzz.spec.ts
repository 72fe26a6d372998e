import { spawnSync } from 'node:child_process';
import { expect, test } from '@playwright/test';

test('the routes and the readers of files stand more kinds of bad input, and five times as much', () => {
  test.setTimeout(900_000);
  const command = [
    'node_modules/vitest/vitest.mjs',
    'run',
    'roles.test',
    'security.test',
    'fuzz.test',
    'robustness.test',
  ];
  const env = { ...process.env, FUZZ_RUNS: '5000' };
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { env, encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
});
