export interface Chunk {
  /** Its first, in room frames. */
  frame: number;
  left: Float32Array<ArrayBuffer>;
  right: Float32Array<ArrayBuffer>;
  silent: boolean;
}

export const WORKLET_NAME = 'chunk-player';

export interface ToWorklet {
  chunks: Chunk[];
  /** Added to a room frame, it gives the frame of the sound card. */
  cardOffset: number;
}
