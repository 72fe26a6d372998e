import { renderRun, type RenderJob } from './render-run.ts';

async function download(path: string): Promise<Uint8Array> {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`${path} answered ${response.status}.`);
  return new Uint8Array(await response.arrayBuffer());
}

const assets = {
  engine: () => download('/engine'),
  synthdef: (name: string) => download(`/synthdef/${name}`),
  sample: (name: string) => download(`/sample/${name}`),
};

onmessage = ({ data }: MessageEvent<RenderJob>) => {
  renderRun(assets, data).then((run) => postMessage(run), reportError);
};
