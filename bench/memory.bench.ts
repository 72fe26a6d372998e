// The live heap of a room that has played a busy part for a day of virtual time, beside the same after an hour.
import { readFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { RoomEngine } from '@tutti/lang';
import { roomTime } from '@tutti/time';
import { loadParser } from '../apps/server/src/base/installation/prism.ts';
import { report } from './report.ts';

export async function run(): Promise<void> {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  let [now, events] = [0, 0];
  const engine = new RoomEngine({ parser: await loadParser(), now: () => roomTime(now), emit: () => (events += 1) });
  for (const name of ['band', 'pupil'])
    engine.run(name, readFileSync(new URL(`workloads/${name}.rb`, import.meta.url), 'utf8'));

  function heapAt(end: number): number {
    for (let next = engine.advance(); now < end; next = engine.advance()) {
      if (next === undefined) throw new Error('The room fell silent.');
      now = Math.max(now, next);
    }
    collect();
    return process.memoryUsage().heapUsed / 2 ** 20;
  }

  const hour = { label: 'after an hour', value: heapAt(3600) };
  const day = { label: 'after a day', value: heapAt(86_400) };
  report(`Live heap over ${events.toLocaleString('en')} events`, 'MiB', day, hour, '1');
}
