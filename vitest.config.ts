import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // Generous, because they only catch hangs: no test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: Math.min(4, availableParallelism()),
    projects: [
      { extends: true, test: { name: 'server', include: ['apps/server/**/*.test.ts'] } },
      // These keep no global state, and sharing a process spares V8 from warming up the interpreter for each file.
      { extends: true, test: { name: 'pure', include: ['{apps/web,packages,tests}/**/*.test.ts'], isolate: false } },
    ],
  },
});
