// Hands the microphone's samples to the page, each block with its place on the audio clock.
declare const currentFrame: number;
declare function registerProcessor(name: string, processor: new () => object): void;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}

export interface CapturedBlock {
  frame: number;
  values: Float32Array;
}

registerProcessor(
  'capture',
  class extends AudioWorkletProcessor {
    process([input]: Float32Array[][]): boolean {
      const values = input?.[0];
      if (values) this.port.postMessage({ frame: currentFrame, values } satisfies CapturedBlock);
      return true;
    }
  },
);
