import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** `npm run test:slow` gives the tests tagged `generated` five times the bad input, and twice the programs. */
const THOROUGH = { FUZZ_RUNS: '5000', TUTTI_SEEDS: '2' };

export default defineConfig(({ mode }) => ({
  test: {
    // Generous, because they only catch hangs: no test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: Math.min(4, availableParallelism()),
    env: mode === 'thorough' ? THOROUGH : {},
    tags: [
      { name: 'slow', description: 'Left out of `npm test`.', timeout: 900_000 },
      { name: 'generated', description: 'Runs again among the slow tests, on more input.', timeout: 600_000 },
    ],
    projects: [
      {
        extends: true,
        test: {
          name: 'server',
          include: ['{apps/server,tests/faults,tests/installing}/**/*.test.ts'],
          globalSetup: 'scripts/fresh-build.ts',
        },
      },
      {
        extends: true,
        test: {
          // These use no build and keep no global state. Sharing a process spares V8 from warming up for each file.
          name: 'pure',
          include: ['{apps/web,packages,tests/conformance}/**/*.test.ts', 'tests/*.test.ts'],
          isolate: false,
        },
      },
    ],
  },
}));
