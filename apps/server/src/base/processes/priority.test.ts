import { getPriority } from 'node:os';
import { expect, onTestFinished, test } from 'vitest';
import { childrenOf } from '../../../../../bench/load/usage.ts';
import { NICENESS, otherThreadsOf } from './priority.ts';
import { WorkerPool } from '../../features/live-rooms/music/worker-pool.ts';
import { until, useDatabase } from '../../../test/school.ts';

useDatabase();
const onLinux = test.runIf(process.platform === 'linux');
const own = getPriority();
const priorities = (ids) => [...new Set(ids.map((id) => getPriority(id)))];

onLinux("the database's thread gives way to the main one", () => {
  expect(getPriority()).toBe(own);
  expect(priorities(otherThreadsOf(process.pid))).toContain(Math.max(own, NICENESS.database));
});

onLinux("a room's worker gives way to the server, and its compiler to both", async () => {
  const pool = new WorkerPool();
  const [pid] = childrenOf(process.pid).slice(-1);
  const worker = pool.take();
  onTestFinished(() => [worker.kill(), pool.close()]);
  worker.send({ type: 'open', origin: 0, settings: {}, firstNode: 1, firstRun: 1 });
  await until(() => expect(priorities(otherThreadsOf(pid))).toEqual([Math.max(own, NICENESS.compiling)]));
  expect(getPriority(pid)).toBe(Math.max(own, NICENESS.room));
});
