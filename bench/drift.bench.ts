// How far the loop of the paper's figure 2 drifts in an hour, with `sleep` and with v1.0's, which simply waits.
// `--real` sits through both hours. `--write` redraws docs/drift.svg.
import { writeFileSync } from 'node:fs';
import { setTimeout as wait } from 'node:timers/promises';
import { RoomEngine } from '@tutti/lang';
import { roomTime, type RoomTime } from '@tutti/time';
import { loadParser } from '../apps/server/src/base/installation/prism.ts';
import { quantile, report } from './report.ts';

const PASS = 0.5;
const PASSES = 3600 / PASS;
/** The end of each wait is left to a real timer, so that its lateness is real. The idle time before is skipped. */
const REAL_WAIT = 0.001;

/** For each pass, how many milliseconds after its due time its code ran. */
async function lateness(sleep: 'sleep' | 'kernel_sleep', skipsIdle: boolean): Promise<number[]> {
  let skipped = 0;
  const now = (): RoomTime => roomTime(performance.now() / 1000 + skipped);
  const times: number[] = [];
  const engine = new RoomEngine({
    parser: await loadParser(),
    now,
    emit: ({ kind }) => kind === 'synth' && times.push(now()),
  });
  const result = engine.run('a', `${PASSES + 1}.times do\n play 30\n sample :drum_heavy_kick\n ${sleep} ${PASS}\nend`);
  if (!result.started) throw new Error('The program did not start.');
  const start = result.startsAt - 0.5;
  for (let next = engine.advance(); next !== undefined; next = engine.advance()) {
    if (skipsIdle) skipped += Math.max(0, next - now() - REAL_WAIT);
    if (next > now()) await wait((next - now()) * 1000);
  }
  if (times.length !== PASSES + 1) throw new Error(`Only ${times.length} passes ran.`);
  return times.map((time, pass) => (time - start - pass * PASS) * 1000);
}

function plot(series: { label: string; colour: string; values: number[] }[]): string {
  const top = Math.ceil(Math.max(...series.flatMap(({ values }) => values)) / 1000);
  const x = (minute: number): number => 60 + minute * 9;
  const y = (ms: number): number => Math.round(250 - (ms / 1000 / top) * 220);
  const text = (left: number, down: number, anchor: string, words: string, fill = '#333'): string =>
    `<text x="${left}" y="${down}" text-anchor="${anchor}" fill="${fill}">${words}</text>`;
  const lines = series.flatMap(({ label, colour, values }) => {
    const worst = Array.from({ length: 61 }, (_, minute) =>
      Math.max(...values.slice(Math.max(0, minute - 1) * 120, minute * 120 + 1)),
    );
    return [
      `<polyline fill="none" stroke="${colour}" stroke-width="2.5" points="${worst.map((ms, minute) => `${x(minute)},${y(ms)}`).join(' ')}"/>`,
      text(x(42), y(worst[42]!) - 10, 'end', label, colour),
    ];
  });
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 630 300" font-family="sans-serif" font-size="13" role="img">',
    '<title>How late a loop is over an hour, with each kind of sleep</title>',
    '<rect width="630" height="300" fill="#fff"/>',
    ...[0, top / 2, top].flatMap((seconds) => [
      `<path d="M60 ${y(seconds * 1000)}H600" stroke="#ddd"/>`,
      text(52, y(seconds * 1000) + 4, 'end', `${seconds} s`),
    ]),
    ...[0, 15, 30, 45, 60].map((minute) => text(x(minute), 270, 'middle', String(minute))),
    text(330, 290, 'middle', 'minutes played'),
    text(60, 18, 'start', 'behind the beat (the worst pass of each minute)'),
    ...lines,
    '</svg>\n',
  ].join('\n');
}

export async function run(args: string[]): Promise<void> {
  const ours = await lateness('sleep', !args.includes('--real'));
  const peer = await lateness('kernel_sleep', !args.includes('--real'));
  const lastMinute = (values: number[]): number => quantile(values.slice(-120), 0.5);
  report(
    'Behind the beat after an hour',
    'ms',
    { label: 'Tutti', value: lastMinute(ours) },
    { label: 'v1.0 sleep', value: lastMinute(peer) },
  );
  report(
    'The worst pass',
    'ms',
    { label: 'Tutti', value: quantile(ours, 1) },
    { label: 'v1.0 sleep', value: quantile(peer, 1) },
  );
  if (!args.includes('--write')) return;
  const svg = plot([
    { label: 'v1.0 sleep, which simply waits', colour: '#b3401a', values: peer },
    { label: "Tutti's sleep", colour: '#1a5fb4', values: ours },
  ]);
  writeFileSync(new URL('../docs/drift.svg', import.meta.url), svg);
}
