// Builds dist/. `npm run build -- server` builds only the targets that are named.
import { build as bundle } from 'esbuild';
import { hashSources, recordBuild, TARGETS, type Target } from './build-targets.js';
import { serverBundle } from './server-bundle.ts';

async function buildWeb(): Promise<void> {
  // A test runner sets NODE_ENV to "test", which would put React's slow development build in the page.
  process.env.NODE_ENV = 'production';
  const { build } = await import('vite');
  const { viteConfig } = await import('./vite-config.ts');
  await build(viteConfig);
}

const BUILDERS: Record<Target, () => Promise<unknown>> = {
  server: () => bundle(serverBundle),
  'api-types': async () => (await import('./api-types.ts')).buildApiTypes(),
  web: buildWeb,
};

const named = process.argv.slice(2);
const unknown = named.find((name) => !Object.hasOwn(BUILDERS, name));
if (unknown) throw new Error(`"${unknown}" is not a target. There are: ${TARGETS.join(', ')}.`);

for (const target of TARGETS.filter((name) => named.length === 0 || named.includes(name))) {
  // Hashed first, so that an edit made during the build leaves it stale.
  const sources = hashSources(target);
  await BUILDERS[target]();
  recordBuild(target, sources);
}
