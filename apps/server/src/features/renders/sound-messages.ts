// Between the server and the process that renders one piece. The process waits for a reply to each request.
import type { AssetSource } from '@tutti/audio';
import type { Score } from '@tutti/protocol/piece-schemas';

export type SoundRequest =
  | { type: 'order' }
  /** The process can read no file but its own code. */
  | { type: 'asset'; kind: keyof AssetSource; name: string }
  | { type: 'sound'; bytes: Uint8Array; progress: number }
  | { type: 'done'; score: Score };

export interface Envelope<Body> {
  number: number;
  body: Body;
}
