import { expect, onTestFinished, test, vi } from 'vitest';
import { childrenOf } from '../../../../../../bench/load/usage.ts';
import { EXPECTED_MS, WorkerPool } from './worker-pool.ts';

test.runIf(process.platform === 'linux')(
  'it starts a spare for each expected room, and ends those that nobody takes',
  async () => {
    const before = new Set(childrenOf(process.pid));
    const holds = (count) =>
      vi.waitFor(() => expect(childrenOf(process.pid).filter((pid) => !before.has(pid))).toHaveLength(count), 60_000);
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const pool = new WorkerPool();
    for (let room = 0; room < 3; room++) pool.expect();
    const taken = pool.take();
    onTestFinished(() => [vi.useRealTimers(), taken.kill(), pool.close()]);
    await holds(1 + 2 + 1);
    vi.advanceTimersByTime(EXPECTED_MS);
    await holds(1 + 1);
    pool.close();
    await holds(1);
  },
);
