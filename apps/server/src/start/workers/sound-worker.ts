// Renders one piece for the server, which ends it afterwards.
import type { AssetSource } from '@tutti/audio';
import { loadParser } from '../../base/installation/prism.ts';
import { performanceOf } from '../../features/pieces/playable.ts';
import { recordPiece, type RenderOrder } from '../../features/renders/record-piece.ts';
import type { Envelope, SoundRequest } from '../../features/renders/sound-messages.ts';

const waiting: ((reply: never) => void)[] = [];

process.on('SIGINT', () => undefined).on('disconnect', () => process.exit());
process.on('message', ({ number, body }: Envelope<never>) => waiting[number]?.(body));

function ask<Reply>(body: SoundRequest): Promise<Reply> {
  // Sending fails only when the server has gone.
  return new Promise((resolve) =>
    process.send?.({ number: waiting.push(resolve) - 1, body }, undefined, {}, (error) => error && process.exit()),
  );
}

const asset =
  (kind: keyof AssetSource) =>
  async (name = ''): Promise<Uint8Array> =>
    // A copy, because what arrives is a view into a larger buffer.
    new Uint8Array(await ask<Uint8Array>({ type: 'asset', kind, name }));

const assets = {
  engine: asset('engine'),
  synthdef: asset('synthdef'),
  sample: asset('sample'),
  recording: asset('recording'),
};
const order = await ask<RenderOrder>({ type: 'order' });
const score = await recordPiece(performanceOf(await loadParser(), order.piece), assets, order, (bytes, progress) =>
  ask({ type: 'sound', bytes, progress }),
);
await ask({ type: 'done', score });
