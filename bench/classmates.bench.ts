// How late a metronome's notes leave a room's worker while classmates run texts that are made to hold it up.
import { setTimeout as delay } from 'node:timers/promises';
import { DEFAULT_SETTINGS } from '@tutti/protocol';
import { machineSeconds, roomClock } from '../apps/server/src/features/live-rooms/music/room-clock.ts';
import { WorkerPool } from '../apps/server/src/features/live-rooms/music/worker-pool.ts';
import { BROWSER_LEAD } from './load/lesson.ts';
import { report } from './report.ts';

const METRONOME = 'live_loop :tick do\n  play 60, release: 0.01\n  sleep 0.05\nend';
const SETTLE_MS = 1500;

interface Trial {
  source: string;
  parts?: number;
  seconds?: number;
}

const growing = (item: string): Trial => ({
  source: `$kept = []\nlive_loop :grow do\n  $kept << ${item}\n  sleep 0.1\nend`,
  parts: 29,
  seconds: 10,
});

const TRIALS: Record<string, Trial> = {
  'the most words that are parsed': { source: `x = [${'a,'.repeat(45_000)}]` },
  'the longest text, with a mistake': { source: `${'play 60, amp: 1 # a comment to fill the line\n'.repeat(6500)}(` },
  'thousands of mistakes': { source: ') '.repeat(15_000) },
  'the longest text for run_code': { source: 'run_code "[1, {a: 1}];" * 3000' },
  'the longest step that cannot pause': {
    source: 'a = Array.new(900_000) { |n| n }\n9.times { a == a.dup; sleep 0.2 }',
  },
  'a loop without a sleep': { source: 'while true do end' },
  '29 parts that hoard long lists': growing('Array.new(200_000)'),
  '29 parts that hoard small objects': growing('Array.new(3000) { |n| { n => "#{n}" } }'),
};

/** The least time in hand of any of the metronome's notes. */
async function leastLead(pool: WorkerPool, { source, parts = 1, seconds = 3 }: Trial): Promise<number> {
  const origin = machineSeconds();
  const now = roomClock(origin);
  const worker = pool.take();
  let least = Infinity;
  worker.listen(
    (message) => {
      const events = message.type === 'events' ? message.events : [];
      for (const { part, t } of events) if (part === 'metronome') least = Math.min(least, t - now());
    },
    () => (least = -Infinity),
  );
  worker.send({ type: 'open', origin, settings: { ...DEFAULT_SETTINGS, launch: 'now' }, firstNode: 1, firstRun: 1 });
  worker.send({ type: 'run', request: 0, part: 'metronome', source: METRONOME, onTop: false });
  await delay(SETTLE_MS);
  least = Infinity;
  for (let part = 1; part <= parts; part++)
    worker.send({ type: 'run', request: part, part: `${part}`, source, onTop: false });
  await delay(1000 * seconds);
  worker.kill();
  return least;
}

export async function run(): Promise<void> {
  const pool = new WorkerPool();
  try {
    const alone = { label: 'alone', value: await leastLead(pool, { source: '' }) };
    for (const [name, trial] of Object.entries(TRIALS)) {
      const value = await leastLead(pool, trial);
      report(`Least time in hand, beside ${name}`, 's', { label: 'beside it', value }, alone, `${BROWSER_LEAD} s`);
    }
  } finally {
    pool.close();
  }
}
