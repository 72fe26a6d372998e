// Runs scsynth in a plain worker: on the plain http of a classroom, browsers have no AudioWorklet.
import { createRenderer, type Renderer } from '@tutti/audio';
import { assets } from '../../base/api/audio-assets.ts';
import { messageOf } from '../../base/words/words.ts';
import { CHUNK_FRAMES, type Chunk, type FromRenderer, type ToRenderer } from './render-messages.ts';

const TICK_MS = 15;
const PROMPT_TICK_MS = 4;
/** Far below the last bit of any sound card. */
const SILENCE = 1e-7;

const send = (message: FromRenderer, transfer: Transferable[] = []): void => self.postMessage(message, { transfer });

const tickEvery = (ms: number): number => self.setInterval(() => send({ type: 'tick' }), ms);
let ticking = tickEvery(TICK_MS);

const isSilent = (channel: Float32Array): boolean => channel.every((value) => Math.abs(value) < SILENCE);

function render(renderer: Renderer, from: number, until: number): void {
  const began = performance.now();
  const chunks: Chunk[] = [];
  renderer.skipTo(from);
  while (renderer.frame < until) {
    const { frame } = renderer;
    const { left, right } = renderer.render(Math.min(CHUNK_FRAMES - (frame % CHUNK_FRAMES), until - frame));
    chunks.push({ frame, left, right, silent: isSilent(left) && isSilent(right) });
  }
  send(
    { type: 'rendered', chunks, busySeconds: (performance.now() - began) / 1000, dropped: renderer.stats().dropped },
    chunks.flatMap(({ left, right }) => [left.buffer, right.buffer]),
  );
}

function handle(renderer: Renderer, message: ToRenderer): void {
  switch (message.type) {
    case 'restart':
      renderer.reset(message.frame);
      return renderer.resume(message.events);
    case 'events':
      return renderer.schedule(message.events);
    case 'pace':
      clearInterval(ticking);
      ticking = tickEvery(message.prompt ? PROMPT_TICK_MS : TICK_MS);
      return;
    case 'audible':
      return renderer.setAudible(message.parts === 'all' ? 'all' : new Set(message.parts));
    case 'preload':
      return void renderer.preload(message.needs).finally(() => send({ type: 'preloaded', request: message.request }));
    case 'render':
      return render(renderer, message.from, message.until);
  }
}

const fail = (error: unknown): void => send({ type: 'failed', message: messageOf(error) });
const starting = createRenderer(assets, { onProblem: (problem) => send({ type: 'problem', problem }) });
starting.then(() => send({ type: 'ready' }), fail);
self.onmessage = ({ data }: MessageEvent<ToRenderer>) =>
  void starting.then((renderer) => handle(renderer, data)).catch(fail);
