import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PlainError } from '../../base/errors/plain-error.ts';
import { reasonFor } from '../../base/files/output-file.ts';
import { siteFiles } from './site-files.ts';

/** Lists the files that Tutti wrote, which it may replace. It touches no other. */
const LIST = 'tutti-files.txt';
const BUILT_FILE = /^assets\/\w[\w.-]*$/;

function write(folder: string): { files: number; bytes: number } {
  if (existsSync(folder) && !statSync(folder).isDirectory())
    throw new PlainError(`${folder} is a file. Name a folder for the site.`);
  const files = siteFiles();
  const list = join(folder, LIST);
  const earlier = new Set(existsSync(list) ? readFileSync(list, 'utf8').split(/\r?\n/) : []);
  const foreign = [...files.keys()].find((path) => !earlier.has(path) && existsSync(join(folder, path)));
  if (foreign)
    throw new PlainError(
      `${join(folder, foreign)} is already there, and Tutti did not write it. Name an empty folder.`,
    );

  mkdirSync(folder, { recursive: true });
  // First, so that a second try knows the files of one that was cut short.
  writeFileSync(list, [...new Set([...earlier, ...files.keys()])].join('\n'));
  for (const [path, bytes] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  for (const path of earlier)
    if (BUILT_FILE.test(path) && !files.has(path)) rmSync(join(folder, path), { force: true });
  writeFileSync(list, [...files.keys()].join('\n'));
  return { files: files.size, bytes: [...files.values()].reduce((sum, { length }) => sum + length, 0) };
}

/** Writes the site, or brings an earlier one up to date. */
export function writeSite(folder: string): { files: number; bytes: number } {
  try {
    return write(folder);
  } catch (error) {
    if (error instanceof PlainError) throw error;
    throw new PlainError(`Cannot write the site in ${folder}: ${reasonFor(error)}.`);
  }
}
