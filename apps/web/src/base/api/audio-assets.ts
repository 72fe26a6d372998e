import type { AssetSource } from '@tutti/audio';
import engineUrl from '../../../../../node_modules/supersonic-scsynth-core/wasm/scsynth-nrt.wasm?url';

async function download(url: string): Promise<Uint8Array> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

export const assets: AssetSource = {
  engine: () => download(engineUrl),
  synthdef: (name) => download(`/audio/synthdefs/${encodeURIComponent(name)}.scsyndef`),
  sample: (name) => download(`/audio/samples/${encodeURIComponent(name)}.flac`),
  recording: (id) => download(`/api/samples/${encodeURIComponent(id)}`),
};
