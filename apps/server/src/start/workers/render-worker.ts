// Renders some of the parts of a piece, for `tutti render`.
import { parentPort } from 'node:worker_threads';
import { audioFiles } from '../../base/installation/audio-files.ts';
import { makerOnThisThread, type StemOrder } from '../../features/renders/stem-makers.ts';

const port = parentPort!;
const maker = makerOnThisThread(audioFiles);

// A rejection is left unhandled, so that it reaches the parent as this thread's error.
port.on('message', (order: StemOrder) => {
  void maker.make(order).then((result) => port.postMessage(result, [result.stem.values.buffer]));
});
