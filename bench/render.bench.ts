// The whole `tutti render` command beside `scsynth -N`, which is handed the same events as a ready-made score.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { report, type Figure } from './report.ts';
import { timeCommand, type Timing } from './sound/timing.ts';
import { renderNatively } from './sound/native.ts';
import { workloadEvents, workloadFile } from './sound/workload.ts';

const [PARTS, SECONDS, ROUNDS] = [4, 120, 3];
const TUTTI = fileURLToPath(new URL('../bin/tutti.js', import.meta.url));

export async function run(): Promise<void> {
  const events = await workloadEvents('band.rb', PARTS, SECONDS);
  const folder = mkdtempSync(join(tmpdir(), 'tutti-render-'));
  const output = (threads: number): string => join(folder, `${threads}.wav`);
  const tutti = (threads: number): Timing => {
    const files = new Array<string>(PARTS).fill(workloadFile('band.rb'));
    const flags = ['-o', output(threads), '--seconds', String(SECONDS), '--threads', String(threads)];
    return timeCommand([process.execPath, TUTTI, 'render', ...files, ...flags]);
  };
  const native = (blockFrames: number): Timing => {
    const { wallSeconds, cpuSeconds } = renderNatively(events, SECONDS, { blockFrames });
    return { wallSeconds, cpuSeconds };
  };

  try {
    const rounds = Array.from({ length: ROUNDS }, () => ({
      'scsynth -N': native(64),
      'scsynth -N -z 128': native(128),
      'tutti render, 1 thread': tutti(1),
      'tutti render, 2 threads': tutti(2),
    }));
    if (!readFileSync(output(1)).equals(readFileSync(output(2)))) throw new Error('The two files differ.');
    const best = (label: keyof (typeof rounds)[number], measure: keyof Timing): Figure => ({
      label,
      value: SECONDS / Math.min(...rounds.map((round) => round[label][measure])),
    });
    console.log(
      `${PARTS} parts of band.rb for ${SECONDS} s, ${events.length} events. One thread and two wrote the same file.`,
    );
    for (const peer of ['scsynth -N', 'scsynth -N -z 128'] as const) {
      const [one, two] = [best('tutti render, 1 thread', 'cpuSeconds'), best('tutti render, 2 threads', 'wallSeconds')];
      report('One core, by processor time', 'x real time', one, best(peer, 'cpuSeconds'), 'at least 0.7');
      report('Two cores, by the clock', 'x real time', two, best(peer, 'wallSeconds'), 'above 1');
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
