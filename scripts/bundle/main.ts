import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { PlainError } from '../../apps/server/src/base/errors/plain-error.ts';
import { writeBundle } from './archive.ts';
import { nodeFor, OFFICIAL_RELEASE, sha256 } from './node.ts';
import { PLATFORMS, type Platform } from './systems.ts';

const USAGE = `Usage: npm run bundle -- [PLATFORM...] [--node FOLDER] [--out FOLDER]

Makes an archive of Node, Tutti and a launcher for each platform that is named, or else for all:
${PLATFORMS.map(({ name }) => name).join(', ')}.

  --node FOLDER  Take Node from here, and not from ${OFFICIAL_RELEASE}. The folder holds
                 Node's archives with their SHASUMS256.txt, or one Node that is unpacked. An address works too.
  --out FOLDER   Where the archives go (bundles)`;

function platformNamed(wanted: string): Platform {
  const platform = PLATFORMS.find(({ name }) => name === wanted);
  if (!platform) throw new PlainError(`There is no platform "${wanted}".\n\n${USAGE}`);
  return platform;
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      node: { type: 'string', default: OFFICIAL_RELEASE },
      out: { type: 'string', default: 'bundles' },
      help: { type: 'boolean' },
    },
  });
  if (values.help) return console.log(USAGE);
  for (const platform of positionals.length > 0 ? positionals.map(platformNamed) : PLATFORMS) {
    const node = await nodeFor(platform, values.node);
    if (!node.licence)
      console.error(`${values.node} has no LICENSE. Add Node's before you give this bundle to others.`);
    const file = await writeBundle(platform, node, values.out);
    console.log(`${file} (${Math.round(statSync(file).size / 1e6)} MB)`);
  }
  const archives = readdirSync(values.out).filter((name) => /^tutti-.*\.(zip|tar\.gz)$/.test(name));
  const sums = archives.map((name) => `${sha256(readFileSync(join(values.out, name)))}  ${name}\n`);
  writeFileSync(join(values.out, 'SHA256SUMS.txt'), sums.join(''));
}

try {
  await main();
} catch (error) {
  const { code, message } = error as NodeJS.ErrnoException;
  const isWrongCall = code?.startsWith('ERR_PARSE_ARGS');
  if (!isWrongCall && !(error instanceof PlainError)) throw error;
  console.error(isWrongCall ? `${message}\n\n${USAGE}` : message);
  process.exitCode = 1;
}
