import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { bareText } from './scripts/bare-text-rule.js';
import { oldestBrowsers } from './scripts/oldest-browsers-rule.js';

const tests = ['**/*.test.ts', 'tests/**', '**/test/**'];
const SERVER_INSIDES = 'backups,cluster,data-folder,database,files,installation,monitoring,network,processes';
const hostGlobals = ['fetch', 'performance', 'self', 'navigator', 'crypto', 'console', 'setTimeout', 'setInterval'];
const packedCode = [
  { selector: 'SequenceExpression', message: 'Write each step as a statement of its own.' },
  {
    selector: 'SpreadElement > :matches(ObjectExpression, ArrayExpression), JSXSpreadAttribute > ObjectExpression',
    message: 'Write the members in place. Spreading a literal only saves lines.',
  },
];

export default defineConfig(
  globalIgnores(['dist', 'tutti-data', 'test-results', 'playwright-report', '.cache']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-nested-ternary': 'error',
      'no-new-func': 'error',
      'no-restricted-syntax': ['error', ...packedCode],
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: tests,
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['packages/*/src/**'],
    ignores: tests,
    rules: {
      'no-restricted-globals': ['error', ...hostGlobals.map((name) => ({ name, message: 'Pass it in.' }))],
    },
  },
  {
    // An instruction's `op` is a plain number: `Op` lives in operations.ts, which imports instructions.
    files: ['packages/lang/src/ruby/{compiler,vm}/**'],
    rules: { '@typescript-eslint/no-unsafe-enum-comparison': 'off' },
  },
  {
    files: ['apps/web/src/**', 'packages/*/src/**'],
    ignores: tests,
    plugins: { tutti: { rules: { 'oldest-browsers': oldestBrowsers } } },
    // The page does without these where they are missing.
    rules: { 'tutti/oldest-browsers': ['error', { guarded: 'MIDI|outputLatency' }] },
  },
  {
    files: ['apps/{server,web}/src/**', 'packages/*/src/**'],
    // The command line, the log, metrics and the API's description are in English.
    ignores: [
      ...tests,
      'apps/server/src/start/**',
      'apps/server/src/**/{openapi,single-program,operations/routes}.ts',
      `apps/server/src/base/{${SERVER_INSIDES}}/**`,
    ],
    ...bareText,
  },
  {
    files: ['apps/web/src/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      'no-restricted-syntax': [
        'error',
        ...packedCode,
        {
          selector: 'JSXAttribute[name.name="dangerouslySetInnerHTML"], MemberExpression[property.name="innerHTML"]',
          message: "Pupils' text must reach the page as text.",
        },
      ],
    },
  },
);
