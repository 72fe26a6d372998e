/** The packages that each package may import, besides `words`. Apps may import any package. */
const layers = {
  words: [],
  time: [],
  scheduler: ['protocol', 'time'],
  tiles: ['time'],
  protocol: ['time'],
  'sound-files': [],
  classroom: ['protocol'],
  instruments: ['protocol', 'time'],
  audio: ['instruments', 'protocol', 'time'],
  lang: ['scheduler', 'tiles', 'instruments', 'protocol', 'time'],
  checks: ['sessions', 'lang', 'instruments', 'protocol', 'time'],
  lessons: ['checks', 'lang', 'instruments', 'protocol', 'time'],
  competition: ['lessons', 'checks', 'lang', 'classroom', 'instruments', 'protocol', 'time'],
  sessions: ['lang', 'scheduler', 'tiles', 'instruments', 'protocol', 'time'],
};
const test = '\\.test\\.ts$|/test/';

module.exports = {
  forbidden: [
    ...Object.entries(layers).map(([name, allowed]) => ({
      name: `${name}-imports-downwards`,
      severity: 'error',
      from: { path: `^packages/${name}/` },
      to: { path: '^(apps|packages)/', pathNot: `^packages/(${[name, 'words', ...allowed].join('|')})/` },
    })),
    {
      name: 'apps-are-apart',
      severity: 'error',
      from: { path: '^apps/([^/]+)/' },
      to: { path: '^apps/', pathNot: '^apps/$1/' },
    },
    {
      name: 'through-the-export-list',
      severity: 'error',
      from: { path: '^((?:apps|packages)/[^/]+)/', pathNot: test },
      to: { path: '^packages/', pathNot: ['^$1/', '^packages/[^/]+/src/(index|[a-z-]*schemas)\\.ts$'] },
    },
    {
      name: 'no-node-outside-the-server',
      severity: 'error',
      from: { path: '^(packages|apps/web)/', pathNot: test },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true },
    },
    {
      name: 'base-imports-only-base',
      severity: 'error',
      from: { path: '^apps/[^/]+/src/base/', pathNot: test },
      to: { path: '^apps/', pathNot: '^apps/[^/]+/src/base/' },
    },
    {
      name: 'features-do-not-import-start',
      severity: 'error',
      from: { path: '^apps/[^/]+/src/features/', pathNot: test },
      to: { path: '^apps/', pathNot: '^apps/[^/]+/src/(base|features)/' },
    },
    {
      name: 'features-meet-at-their-index',
      severity: 'error',
      from: { path: '^(apps/[^/]+/src/features/[^/]+)/', pathNot: test },
      to: { path: '^apps/[^/]+/src/features/', pathNot: ['^$1/', '^apps/[^/]+/src/features/[^/]+/index\\.ts$'] },
    },
    {
      // A rule about folders cannot see a folder and its own sub-folder import each other.
      name: 'no-import-from-the-folder-above',
      severity: 'error',
      from: { path: '^(apps/[^/]+/src/(?:base|features)/.+)/[^/]+/[^/]+$', pathNot: test },
      to: { path: '^$1/[^/]+$' },
    },
    {
      name: 'no-circle-of-folders',
      severity: 'error',
      scope: 'folder',
      from: { path: '^apps/' },
      to: { circular: true },
    },
    {
      name: 'resolvable',
      severity: 'error',
      from: {},
      to: { couldNotResolve: true, pathNot: '^virtual:|[?&](url|raw)$' },
    },
  ],
  options: {
    // A feature's tests start the whole app, which would put every feature in a circle of folders.
    exclude: { path: `^apps/.*(${test})` },
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'types', 'default'] },
  },
};
