import { defineConfig } from '@lingui/cli';
import { formatter } from '@lingui/format-po';
import { GUIDES } from './scripts/build-targets.js';
import { languageTags } from './scripts/translations/catalogues.ts';
import { extractor } from './scripts/translations/extractor.ts';

export default defineConfig({
  locales: languageTags(),
  catalogs: [
    {
      path: 'translations/{locale}',
      include: ['apps/*/src/**', 'packages/*/src/**', ...GUIDES],
      exclude: ['**/*.test.ts', '**/test/**'],
    },
  ],
  extractors: [extractor],
  orderBy: 'origin',
  format: formatter({ lineNumbers: false }),
});
