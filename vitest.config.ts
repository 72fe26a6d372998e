import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{apps,packages,tests}/**/*.test.ts'],
    exclude: ['**/node_modules/**'],
    // Generous, because they only catch hangs: no test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
