import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { list } from 'tar';
import { PlainError } from '../../apps/server/src/base/errors/plain-error.ts';
import { platformOf, type Platform } from './systems.ts';

const NODE_VERSION = 'v22.22.2';
export const OFFICIAL_RELEASE = `https://nodejs.org/dist/${NODE_VERSION}`;

export interface NodeFiles {
  program: Buffer;
  licence?: Buffer;
}

export const sha256 = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

/** `release` is the address of a release of Node, or a folder with its files. */
async function readReleased(release: string, name: string): Promise<Buffer> {
  if (!/^https?:/.test(release)) {
    if (!existsSync(join(release, name))) throw new PlainError(`${release} has no ${name}.`);
    return readFileSync(join(release, name));
  }
  try {
    const response = await fetch(`${release}/${name}`);
    if (!response.ok) throw new Error(`the answer was ${response.status}`);
    return Buffer.from(await response.arrayBuffer());
  } catch (error) {
    const { message } = error as Error;
    throw new PlainError(`${release}/${name} could not be downloaded: ${message}. Without the internet, use --node.`);
  }
}

function unpack(archive: Buffer, kind: 'zip' | 'tar.gz', paths: string[]): Record<string, Uint8Array | undefined> {
  if (kind === 'zip') return unzipSync(archive, { filter: ({ name }) => paths.includes(name) });
  const files: Record<string, Buffer> = {};
  const parser = list({
    sync: true,
    filter: (path) => paths.includes(path),
    onReadEntry(entry) {
      const chunks: Buffer[] = [];
      entry.on('data', (chunk) => chunks.push(chunk)).on('end', () => (files[entry.path] = Buffer.concat(chunks)));
    },
  });
  parser.end(archive);
  return files;
}

async function fromArchive(release: string, { system, processor }: Platform): Promise<NodeFiles> {
  const sums = (await readReleased(release, 'SHASUMS256.txt')).toString();
  const ending = `-${system.nodeName}-${processor}.${system.archive}`;
  const listed = sums.split(/\r?\n/).find((line) => line.endsWith(ending));
  const [sum, name] = listed?.split(/\s+/) ?? [];
  if (!name) throw new PlainError(`The SHASUMS256.txt of ${release} lists no archive that ends in ${ending}.`);
  const archive = await readReleased(release, name);
  if (sha256(archive) !== sum)
    throw new PlainError(`${name} does not match its sum in SHASUMS256.txt, so it was not used.`);
  const top = name.slice(0, -system.archive.length - 1);
  const paths = [`${top}/${system.program}`, `${top}/LICENSE`];
  const files = unpack(archive, system.archive, paths);
  const [program, licence] = paths.map((path) => Buffer.from(files[path] ?? []));
  return { program: program!, licence };
}

function fromUnpacked(folder: string, { system }: Platform): NodeFiles {
  const program = join(folder, system.program);
  if (!existsSync(program)) throw new PlainError(`${folder} has neither ${system.program} nor SHASUMS256.txt.`);
  const licence = ['LICENSE', 'share/doc/nodejs/LICENSE'].map((path) => join(folder, path)).find(existsSync);
  return { program: readFileSync(program), licence: licence === undefined ? undefined : readFileSync(licence) };
}

/** From a release's address, a folder of its archives with their sums, or a folder in which Node is unpacked. */
export async function nodeFor(platform: Platform, source: string): Promise<NodeFiles> {
  const isRelease = /^https?:/.test(source) || existsSync(join(source, 'SHASUMS256.txt'));
  const node = isRelease ? await fromArchive(source, platform) : fromUnpacked(source, platform);
  const found = platformOf(node.program) ?? 'no known system';
  if (found !== platform.name) throw new PlainError(`The Node in ${source} is for ${found}, not for ${platform.name}.`);
  return node;
}
