import { Worker } from 'node:worker_threads';
import { workerFile } from '../../base/installation/paths.ts';
import type { StemMaker, StemResult } from './stem-makers.ts';

export function makerOnOwnThread(): StemMaker {
  const worker = new Worker(workerFile('render-worker'));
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
