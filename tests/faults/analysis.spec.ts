import { spawnSync } from 'node:child_process';
import { expect, test } from '@playwright/test';

test('the analysis agrees with the interpreter on 2,000 generated programs', () => {
  test.setTimeout(600_000);
  const command = ['node_modules/vitest/vitest.mjs', 'run', 'packages/sessions/test/laws.test.ts'];
  const env = { ...process.env, TUTTI_SEEDS: '2' };
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { env, encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
});
