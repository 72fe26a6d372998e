// Sounds for each second of processor time, for the whole `tutti trace --json` process on a busy part.
import { spawnSync } from 'node:child_process';
import { quantile, report } from './report.ts';

/** The best that Sonic Pi 4.5.1's own runtime did with band.rb on this kind of machine. It cannot be run from here. */
const SONIC_PI = 5400;
const ROUNDS = 5;
const REPORT_CPU = `data:text/javascript,process.on('exit',()=>console.error(JSON.stringify(process.cpuUsage())))`;

function soundsPerCpuSecond(seconds: number): number {
  const command = ['bin/tutti.js', 'trace', '--json', '--seconds', String(seconds), 'bench/workloads/band.rb'];
  const { stdout, stderr, status } = spawnSync(process.execPath, ['--import', REPORT_CPU, ...command], {
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
  });
  if (status !== 0) throw new Error(`tutti trace failed: ${stderr}`);
  const { events } = JSON.parse(stdout) as { events: { kind: string }[] };
  const { user, system } = JSON.parse(stderr) as NodeJS.CpuUsage;
  return events.filter(({ kind }) => kind === 'synth' || kind === 'sample').length / ((user + system) / 1e6);
}

export function run(): void {
  for (const [length, seconds] of [
    ['10 minutes', 600],
    ['an hour', 3600],
    ['four hours', 14_400],
  ] as const) {
    const value = quantile(
      Array.from({ length: ROUNDS }, () => soundsPerCpuSecond(seconds)),
      0.5,
    );
    const peer = { label: 'Sonic Pi (recorded)', value: SONIC_PI };
    report(
      `band.rb, ${length}, start-up included`,
      'sounds a CPU second',
      { label: 'Tutti', value },
      peer,
      'at least 20',
    );
  }
}
