import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import type { Page } from '@playwright/test';
import { build } from 'esbuild';
import { audioFiles } from '../../apps/server/src/base/installation/audio-files.ts';
import type { RenderJob, RenderRun } from './render-run.ts';

/** Serves an empty page, the worker and the audio files, on loopback. */
async function serve(): Promise<Server> {
  const entry = fileURLToPath(new URL('browser-worker.ts', import.meta.url));
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    format: 'esm',
  });
  const server = createServer((request, response) => {
    const [, kind = '', name = ''] = request.url!.split('/');
    const send = (type: string, body: Uint8Array | string): void =>
      void response.setHeader('content-type', type).end(body);
    if (kind === 'worker.js') return send('text/javascript; charset=utf-8', outputFiles[0]!.contents);
    if (kind !== 'engine' && kind !== 'synthdef' && kind !== 'sample')
      return send('text/html', '<title>Render</title>');
    audioFiles[kind](name).then(
      (bytes) => send('application/octet-stream', bytes),
      () => response.writeHead(404).end(),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

/** What is needed of a browser's page, whatever drives it. */
export interface RenderingPage {
  open(url: string): Promise<unknown>;
  /** Gives the value of an expression, or of the promise that it is. */
  evaluate(expression: string): Promise<unknown>;
}

export const inPlaywright = (page: Page): RenderingPage => ({
  open: (url) => page.goto(url),
  evaluate: (expression) => page.evaluate(expression),
});

/** Renders in a new worker of a page. */
export async function renderInBrowser(page: RenderingPage, job: RenderJob): Promise<RenderRun> {
  const server = await serve();
  try {
    await page.open(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    // As text, because a driver's own way of passing thousands of objects is slow.
    return (await page.evaluate(`new Promise((resolve, reject) => {
      const worker = new Worker('/worker.js', { type: 'module' });
      worker.addEventListener('message', ({ data }) => resolve(data));
      worker.addEventListener('error', ({ message }) => reject(new Error(message)));
      worker.postMessage(${JSON.stringify(job)});
    })`)) as RenderRun;
  } finally {
    server.closeAllConnections();
    server.close();
  }
}
