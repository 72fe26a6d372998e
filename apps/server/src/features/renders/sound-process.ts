import type { AssetSource } from '@tutti/audio';
import type { Score } from '@tutti/protocol/piece-schemas';
import { forkConfined } from '../../base/processes/confined-process.ts';
import { NICENESS } from '../../base/processes/priority.ts';
import type { RenderOrder } from './record-piece.ts';
import type { Envelope, SoundRequest } from './sound-messages.ts';

/** How long one second of sound may take to make, on a machine that is busy with rooms. */
const SILENCE_LIMIT_MS = 120_000;

/** The process ended or hung, which may be the piece's doing. */
export class RendererLost extends Error {}

export interface SoundJob {
  order: RenderOrder;
  assets: Required<AssetSource>;
  /** The process waits for it. */
  write: (bytes: Uint8Array, progress: number) => Promise<void>;
  signal: AbortSignal;
}

/** Renders a piece in a confined process of its own, at the lowest priority. */
export async function renderConfined({ order, assets, write, signal }: SoundJob): Promise<Score> {
  signal.throwIfAborted();
  const child = forkConfined('sound-worker', NICENESS.render);
  const watchdog = setTimeout(() => child.kill('SIGKILL'), SILENCE_LIMIT_MS);
  try {
    return await new Promise<Score>((resolve, reject) => {
      async function reply(request: SoundRequest): Promise<unknown> {
        if (request.type === 'order') return order;
        if (request.type === 'asset') return assets[request.kind](request.name);
        return request.type === 'sound' ? write(request.bytes, request.progress) : resolve(request.score);
      }
      signal.addEventListener('abort', () => reject(signal.reason as Error));
      // eslint-disable-next-line lingui/no-unlocalized-strings -- for the log
      child.on('close', () => reject(new RendererLost('The renderer ended before its piece did.')));
      child.on('message', ({ number, body }: Envelope<SoundRequest>) => {
        watchdog.refresh();
        reply(body).then((answer) => child.send({ number, body: answer }), reject);
      });
    });
  } finally {
    clearTimeout(watchdog);
    child.kill('SIGKILL');
  }
}
