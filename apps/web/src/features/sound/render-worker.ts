// Runs scsynth in a plain worker: on the plain http of a classroom, browsers have no AudioWorklet.
import { causeOf, createRenderer, type Renderer } from '@tutti/audio';
import { assets } from '../../base/api/audio-assets.ts';
import type { ToWorklet } from './output/chunks.ts';
import { PreviewRenderer } from './preview-renderer.ts';
import { RenderLoop } from './render-loop.ts';
import type { Advance, FromRenderer, Rendered, ToRenderer } from './render-messages.ts';

/** Uneven, so that the page does not always read the sound card's clock at the same point of its steps. */
const TICK_MS = { least: 38, most: 56 };
const QUICK_TICK_MS = 4;
/** A page that has said nothing for longer has stopped on purpose, or will have to start afresh. */
const LONGEST_UNATTENDED_SECONDS = 5;

const now = (): number => performance.now() / 1000;
const send = (message: FromRenderer, transfer: Transferable[] = []): void => self.postMessage(message, { transfer });
const fail = (error: unknown): void => send({ type: 'failed', message: String(error) });

const start = (): Promise<Renderer> =>
  createRenderer(assets, { onProblem: (problem) => send({ type: 'problem', problem }) });
const previews = new PreviewRenderer(start, (chunk) =>
  send({ type: 'previewed', chunk }, [chunk.left.buffer, chunk.right.buffer]),
);

let quick = true;
let worklet: MessagePort | undefined;
let lastAsked: { advance: Advance; at: number; ticks: number } | undefined;

function deliver(rendered: Rendered, cardOffset: number): void {
  const { chunks } = rendered;
  worklet?.postMessage({ chunks, cardOffset } satisfies ToWorklet);
  send(
    { type: 'rendered', ...rendered },
    chunks.flatMap(({ left, right }) => [left.buffer, right.buffer]),
  );
}

/** With a worklet to play it, the sound goes on while the page is stalled. */
function carryOn(loop: RenderLoop): void {
  if (!worklet || !lastAsked || ++lastAsked.ticks < 2) return;
  const { advance, at } = lastAsked;
  const since = now() - at;
  if (since < LONGEST_UNATTENDED_SECONDS)
    loop.advance({ ...advance, earliest: advance.earliest + since, until: advance.until + since });
}

function handle(renderer: Renderer, loop: RenderLoop, message: ToRenderer): void {
  switch (message.type) {
    case 'restart':
      worklet?.close();
      worklet = message.port;
      lastAsked = undefined;
      return loop.restart(message.take, message.from, message.events);
    case 'events':
      return loop.schedule(message.events);
    case 'preview':
      return void previews.render(message.events).catch((error: unknown) =>
        send({
          type: 'problem',
          problem: { kind: 'load', code: 'notPlayed', cause: causeOf(error) },
        }),
      );
    case 'pace':
      quick = message.quick;
      return;
    case 'audible':
      return renderer.setAudible(message.parts === 'all' ? 'all' : new Set(message.parts));
    case 'preload':
      return void renderer.preload(message.needs).finally(() => send({ type: 'preloaded', request: message.request }));
    case 'advance':
      lastAsked = { advance: message, at: now(), ticks: 0 };
      return loop.advance(message);
  }
}

const starting = start().then((renderer) => ({ renderer, loop: new RenderLoop(renderer, now, deliver) }));
starting.then(() => send({ type: 'ready' }), fail);
self.onmessage = ({ data }: MessageEvent<ToRenderer>) =>
  void starting.then(({ renderer, loop }) => handle(renderer, loop, data)).catch(fail);

function tick(): void {
  setTimeout(tick, quick ? QUICK_TICK_MS : TICK_MS.least + Math.random() * (TICK_MS.most - TICK_MS.least));
  send({ type: 'tick' });
  if (lastAsked) starting.then(({ loop }) => carryOn(loop)).catch(fail);
}
tick();
