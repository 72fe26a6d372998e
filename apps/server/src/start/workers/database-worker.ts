// PGlite blocks its event loop for as long as a query takes, so it has a thread to itself.
import { parentPort, workerData } from 'node:worker_threads';
import { EmbeddedEngine } from '../../base/database/embedded-engine.ts';
import type { EmbeddedOptions, EmbeddedRequest } from '../../base/database/embedded-messages.ts';
import { lowerPriority, NICENESS } from '../../base/processes/priority.ts';

// In a thread, `exit` ends only that thread.
const engine = await EmbeddedEngine.open(workerData as EmbeddedOptions, () => process.exit(1));
parentPort?.on('message', (request: EmbeddedRequest) => {
  void engine.answer(request).then((reply) => parentPort?.postMessage(reply));
});
// On other systems this would be the whole server's priority.
if (process.platform === 'linux') lowerPriority(0, NICENESS.database);
parentPort?.postMessage('ready');
