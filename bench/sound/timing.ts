import { spawnSync } from 'node:child_process';

export interface Timing {
  wallSeconds: number;
  cpuSeconds: number;
}

/** Runs a command under the shell's `time`, since Node cannot tell what a child process used. */
export function timeCommand(command: string[]): Timing {
  const script = 'TIMEFORMAT="%R %U %S"; time "$@" >/dev/null';
  const { status, stderr } = spawnSync('bash', ['-c', script, '-', ...command], {
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C' },
  });
  if (status !== 0) throw new Error(`${command.join(' ')} failed.\n${stderr}`);
  const [wallSeconds = NaN, user = NaN, system = NaN] = stderr.trim().split('\n').at(-1)!.split(' ').map(Number);
  return { wallSeconds, cpuSeconds: user + system };
}
