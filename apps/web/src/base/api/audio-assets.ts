import type { AssetSource } from '@tutti/audio';
import engineUrl from '../../../../../node_modules/supersonic-scsynth-core/wasm/scsynth-nrt.wasm?url';

/** A built file lies one folder below the root, which on the home site can be any path. */
const ROOT = import.meta.env.DEV ? location.origin : new URL('..', new URL(engineUrl, location.href));

/** Where a built-in sound's file is, such as `samples/bd_haus.flac`. */
export const audioUrl = (file: string): string => new URL(`audio/${file}`, ROOT).href;

async function download(url: string): Promise<Uint8Array> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

export const assets: AssetSource = {
  engine: () => download(engineUrl),
  synthdef: (name) => download(audioUrl(`synthdefs/${encodeURIComponent(name)}.scsyndef`)),
  sample: (name) => download(audioUrl(`samples/${encodeURIComponent(name)}.flac`)),
  recording: (id) => download(`/api/samples/${encodeURIComponent(id)}`),
};
