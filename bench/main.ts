// `npm run bench -- NAME` runs bench/NAME.bench.ts, which exports `run`.
import { readdirSync } from 'node:fs';

const SUFFIX = '.bench.ts';
const names = readdirSync(new URL('.', import.meta.url))
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));
const [name, ...args] = process.argv.slice(2);

if (name !== undefined && names.includes(name)) {
  const { run } = (await import(`./${name}${SUFFIX}`)) as { run: (args: string[]) => void | Promise<void> };
  await run(args);
} else {
  console.error(`Usage: npm run bench -- NAME\n\nBenchmarks: ${names.join(', ')}`);
  process.exitCode = 2;
}
