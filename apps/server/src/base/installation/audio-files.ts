import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { AssetSource } from '@tutti/audio';

const { resolve } = createRequire(import.meta.url);
const inPackage = (name: string, path: string): string => join(dirname(resolve(name)), path);

/** Where npm put the engine (a file), the synthdefs (`NAME.scsyndef`) and the samples (`NAME.flac`). */
export const AUDIO_FILES = {
  engine: inPackage('supersonic-scsynth-core', 'wasm/scsynth-nrt.wasm'),
  synthdefs: inPackage('supersonic-scsynth-synthdefs', 'synthdefs'),
  samples: inPackage('supersonic-scsynth-samples', 'samples'),
};

/** Names come from pupils' programs, so none may lead out of its folder. */
async function readNamed(folder: string, name: string, extension: string): Promise<Uint8Array> {
  if (!/^[\w-]+$/.test(name)) throw new Error(`"${name}" is not the name of a built-in sound.`);
  return readFile(join(folder, name + extension));
}

export const audioFiles: AssetSource = {
  engine: () => readFile(AUDIO_FILES.engine),
  synthdef: (name) => readNamed(AUDIO_FILES.synthdefs, name, '.scsyndef'),
  sample: (name) => readNamed(AUDIO_FILES.samples, name, '.flac'),
};
