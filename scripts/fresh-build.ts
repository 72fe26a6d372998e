// The global set-up of both test runners, so that no test runs against a stale dist/.
import { execFileSync } from 'node:child_process';
import type { FullConfig } from '@playwright/test';
import type { TestProject } from 'vitest/node';

function buildWhatIsStale(): void {
  execFileSync(process.execPath, ['scripts/setup.js', '--without-types'], { stdio: 'inherit' });
}

export default function setUp(runner: TestProject | FullConfig): void {
  buildWhatIsStale();
  if ('onTestsRerun' in runner) runner.onTestsRerun(buildWhatIsStale);
}
