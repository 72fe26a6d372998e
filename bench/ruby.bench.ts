// Compute-heavy Ruby in the built `tutti trace`, beside the system's `ruby`. Both are timed as whole processes.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { quantile, report } from './report.ts';

const FOLDER = 'bench/workloads/ruby';
const ROUNDS = 3;
/** One run is mostly V8 compiling the interpreter, which a room pays for only once. */
const REPEATS = 5;
const REPORT_CPU = `data:text/javascript,process.on('exit',()=>{const{user,system}=process.cpuUsage();console.error((user+system)/1e3)})`;

interface Run {
  milliseconds: number;
  answer: string;
}

function timed(command: string, args: string[]): Run {
  const { stdout, stderr, status, error } = spawnSync(command, args, { encoding: 'utf8' });
  if (status !== 0) throw new Error(`${command} failed: ${error?.message ?? stdout + stderr}`);
  return { milliseconds: Number(stderr), answer: stdout.trim() };
}

function inTutti(file: string): Run {
  const run = timed(process.execPath, ['--import', REPORT_CPU, 'bin/tutti.js', 'trace', '--json', file]);
  return { ...run, answer: (JSON.parse(run.answer) as { events: { text: string }[] }).events[0]!.text };
}

const inRuby = (file: string): Run =>
  timed('ruby', [
    '-e',
    'def sleep(_) = nil; load ARGV[0]; warn Process.clock_gettime(Process::CLOCK_PROCESS_CPUTIME_ID, :float_millisecond)',
    file,
  ]);

/** The median processor time of each, taking turns so that both meet the same load. */
function sideBySide(file: string, program: string, count: number): [tutti: number, ruby: number] {
  writeFileSync(file, `puts(begin\n${program}\nend)\n`);
  const rounds = Array.from({ length: count }, () => [inTutti(file), inRuby(file)] as const);
  const [ours, theirs] = rounds[0]!;
  if (ours.answer !== theirs.answer) throw new Error(`Tutti says ${ours.answer}, but ruby says ${theirs.answer}.`);
  const median = (side: 0 | 1): number =>
    quantile(
      rounds.map((round) => round[side].milliseconds),
      0.5,
    );
  return [median(0), median(1)];
}

export function run(only: string[]): void {
  const scratch = mkdtempSync(join(tmpdir(), 'tutti-bench-'));
  const file = join(scratch, 'program.rb');
  try {
    const [ourStart, theirStart] = sideBySide(file, '0', ROUNDS);
    const show = (title: string, ours: number, theirs: number, goal?: string): void =>
      report(title, 'ms of CPU', { label: 'Tutti', value: ours }, { label: 'ruby', value: theirs }, goal);
    show('Starting up, which the figures below leave out', ourStart, theirStart);
    for (const name of readdirSync(FOLDER).filter((name) => !only.length || only.includes(name))) {
      const program = readFileSync(join(FOLDER, name), 'utf8');
      for (const repeats of [1, REPEATS]) {
        // Each sleep starts the allowance of steps afresh.
        const [ours, theirs] = sideBySide(
          file,
          `${repeats}.times.map do\nsleep 1\n${program}\nend.last`,
          repeats > 1 ? 1 : ROUNDS,
        );
        show(
          `${name}, ${repeats > 1 ? `${repeats} times` : 'once'}`,
          ours - ourStart,
          theirs - theirStart,
          'at most 3',
        );
      }
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
