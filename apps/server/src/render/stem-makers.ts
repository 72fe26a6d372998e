import { Worker } from 'node:worker_threads';
import { StemRenderer, type AudioProblem, type Stem } from '@tutti/audio';
import type { SoundEvent } from '@tutti/protocol';
import { audioFiles } from '../audio-files.ts';
import { entryFile } from '../paths.ts';

/** The next stretch to render, with the events that have become known since the last. */
export interface StemOrder {
  events: SoundEvent[];
  frames: number;
}

export interface StemResult {
  stem: Stem;
  problems: AudioProblem[];
}

/** Renders some of a room's parts. Orders are carried out one after another, so several may be placed at once. */
export interface StemMaker {
  make(order: StemOrder): Promise<StemResult>;
  close(): Promise<unknown>;
}

export function makerOnThisThread(): StemMaker {
  const problems: AudioProblem[] = [];
  const ready = StemRenderer.create(audioFiles, { onProblem: (problem) => problems.push(problem) });
  let last: Promise<unknown> = ready;
  return {
    make({ events, frames }) {
      const result = last.then(async () => {
        const renderer = await ready;
        renderer.schedule(events);
        await renderer.loaded();
        return { stem: renderer.renderStem(frames), problems: problems.splice(0) };
      });
      last = result;
      return result;
    },
    close: () => Promise.allSettled([last]),
  };
}

export function makerOnOwnThread(): StemMaker {
  const worker = new Worker(entryFile('render-worker'));
  const waiting: { resolve: (result: StemResult) => void; reject: (error: Error) => void }[] = [];
  let failure: Error | undefined;
  worker.on('message', (result: StemResult) => waiting.shift()?.resolve(result));
  worker.on('error', (error) => {
    failure = error;
    for (const { reject } of waiting.splice(0)) reject(error);
  });
  return {
    make: (order) =>
      new Promise((resolve, reject) => {
        if (failure) throw failure;
        waiting.push({ resolve, reject });
        worker.postMessage(order);
      }),
    close: () => worker.terminate(),
  };
}
