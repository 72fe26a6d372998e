import { readFileSync } from 'node:fs';
import { PACKAGE_FILE } from './paths.ts';

const { version, dependencies } = JSON.parse(readFileSync(PACKAGE_FILE, 'utf8')) as {
  version: string;
  dependencies: Record<string, string>;
};

export const TUTTI_VERSION = version;

/** What turns a program into sound: our interpreter, and the synthesiser with its instruments. */
export const ENGINE_VERSION = `tutti ${version}, supersonic ${dependencies['supersonic-scsynth-core']}`;
