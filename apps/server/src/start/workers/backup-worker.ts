// Turns a copy of the embedded database's folder into a backup file.

import { setFlagsFromString } from 'node:v8';
import { dump } from '../../base/backups/dump.ts';
import { lowerPriority, NICENESS } from '../../base/processes/priority.ts';
import { startEmbedded } from '../../base/database/embedded.ts';

const [copy = '', path = ''] = process.argv.slice(2);
lowerPriority(0, NICENESS.backup);
// Optimising all of Postgres would cost more than this one job takes.
setFlagsFromString('--liftoff-only');
process.on('disconnect', () => process.kill(process.pid));

try {
  await dump(await startEmbedded(copy, { disposable: true }), path);
  process.exit(0);
} catch (error) {
  process.send?.((error as Error).message, () => process.exit(1));
}
