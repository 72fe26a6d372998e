// What real browsers send to their sound cards, recorded on one clock. No figure comes from a page.
import { execFileSync, spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { emptyDataFolder, removeFolder } from '../tests/support/data-folder.ts';
import { startServer } from '../tests/support/serve.ts';
import { breaks, onsets, RATE, startSoundCard, type SoundCard } from '../tests/support/sound-card.ts';
import { DrivenBrowser, ENGINES, OWN_EDITOR, PLAIN_HOST, type Engine } from '../tests/support/webdriver.ts';
import { JITTERS } from './clock/network.ts';
import { slowProxy } from './clock/slow-proxy.ts';
import { quantile, report } from './report.ts';
import { seatClassmate } from './sound/classmate.ts';

const OPTIONS = {
  browsers: { type: 'string', default: 'chromium,chromium' },
  classmates: { type: 'string', default: '0' },
  busy: { type: 'string', default: '0' },
  stall: { type: 'string', default: '0' },
  jitter: { type: 'string' },
  secure: { type: 'boolean', default: false },
} as const;

const NOTES = 80;
const STEP_SECONDS = 0.25;
const TONE = { seconds: 15, hertz: 440 };
const SETTLING_SECONDS = 5;
/** A part may wait four seconds for its bar. */
const SPARE_SECONDS = 7;

const STALLS = `const [milliseconds] = arguments;
  setInterval(() => { for (const end = performance.now() + milliseconds; performance.now() < end; ); }, 1700);`;

/** The best that a browser can do here: a tone that needs no script while it plays. */
const OSCILLATOR = `const context = new AudioContext({ sampleRate: ${RATE}, latencyHint: 'playback' });
  const sine = new OscillatorNode(context, { frequency: ${TONE.hertz} });
  sine.connect(new GainNode(context, { gain: 0.3 })).connect(context.destination);
  sine.start(1);
  sine.stop(1 + ${TONE.seconds});`;

/** A stretch of the recording, with the share of a core that each browser took. */
interface Stretch {
  from: number;
  to: number;
  shares: number[];
}

/** Of all of a browser's processes so far. */
function processorSeconds({ driver }: DrivenBrowser): number {
  const ids = execFileSync('ps', ['-o', 'pid=', '--sid', String(driver.pid)], { encoding: 'utf8' }).match(/\d+/g) ?? [];
  const ticks = ids.map((id) => {
    const fields = existsSync(`/proc/${id}`) ? readFileSync(`/proc/${id}/stat`, 'utf8').split(') ')[1]?.split(' ') : [];
    return Number(fields?.[11] ?? 0) + Number(fields?.[12] ?? 0);
  });
  return ticks.reduce((sum, each) => sum + each, 0) / 100;
}

async function record(
  card: SoundCard,
  seats: DrivenBrowser[],
  seconds: number,
  start?: () => Promise<unknown>,
): Promise<Stretch> {
  const [from, before] = [card.position(), seats.map(processorSeconds)];
  await start?.();
  await delay(seconds * 1000);
  const to = card.position();
  return {
    from,
    to,
    shares: seats.map((seat, index) => ((processorSeconds(seat) - before[index]!) * RATE) / (to - from)),
  };
}

function printFigures(
  card: SoundCard,
  seats: DrivenBrowser[],
  { notes, tone, bare }: Record<'notes' | 'tone' | 'bare', Stretch>,
): void {
  const heard = seats.map((_, seat) => onsets(card.heard(seat, notes.from, notes.to), STEP_SECONDS));
  const fullest = heard.reduce((one, other) => (other.length > one.length ? other : one));
  const gapOf = (t: number): number => 1000 * Math.min(...fullest.map((other) => Math.abs(other - t)));
  const rows = seats.map(({ engine }, seat) => {
    const held = breaks(card.heard(seat, tone.from, tone.to), TONE.hertz);
    return {
      engine,
      [`notes of ${NOTES}`]: heard[seat]!.length,
      'median gap, ms': Number(quantile(heard[seat]!.map(gapOf), 0.5).toFixed(1)),
      '95%, ms': Number(quantile(heard[seat]!.map(gapOf), 0.95).toFixed(1)),
      'tone, s': Number(held.seconds.toFixed(1)),
      breaks: held.count,
      'in a bare oscillator': breaks(card.heard(seat, bare.from, bare.to), TONE.hertz).count,
      '% of a core': Math.round(100 * tone.shares[seat]!),
    };
  });
  console.table(rows);
  console.log(
    'Goals: no note lost, no more breaks than the oscillator, and 95% within 10 ms (5 for two idle Chromiums).',
  );
}

function engineNamed(name: string): Engine {
  const engine = ENGINES.find((known) => known === name);
  if (!engine) throw new Error(`"${name}" is not a browser here. There are: ${ENGINES.join(', ')}.`);
  return engine;
}

async function measure(args: string[], atEnd: (action: () => unknown) => void): Promise<void> {
  const { values: flags } = parseArgs({ args, options: OPTIONS });
  const engines = flags.browsers.split(',').map(engineNamed);
  const jitter = Object.entries(JITTERS).find(([name]) => name.toLowerCase() === flags.jitter?.toLowerCase())?.[1];
  if (flags.jitter && !jitter) throw new Error(`--jitter is one of: ${Object.keys(JITTERS).join(', ')}.`);

  const folder = await emptyDataFolder();
  atEnd(() => removeFolder(folder));
  const server = await startServer(['--demo', '--port', '0', '--data', folder], { TUTTI_BACKUP_MINUTES: '0' });
  atEnd(() => server.stop());
  const card = await startSoundCard(engines.length);
  atEnd(() => card.close());
  const joinPath = server.path('join')!;

  const seats: DrivenBrowser[] = [];
  for (const [seat, engine] of engines.entries()) {
    const proxy = jitter && (await slowProxy(server.port(), jitter, seat + 1));
    const browser = await DrivenBrowser.start(engine, card.environment(seat));
    atEnd(() => proxy?.close());
    atEnd(() => browser.close());
    const origin = `http://${flags.secure ? 'localhost' : PLAIN_HOST}:${proxy?.port ?? server.port()}`;
    await browser.join(`${origin}${joinPath}`, `${engine} ${seat + 1}`);
    seats.push(browser);
  }
  for (let count = 1; count <= Number(flags.classmates); count++) {
    atEnd(await seatClassmate(`http://127.0.0.1:${server.port()}`, joinPath, `Pupil ${count}`));
  }
  await delay(SETTLING_SECONDS * 1000);
  for (let count = 0; count < Number(flags.busy); count++) {
    const spinner = spawn('sh', ['-c', 'while :; do :; done'], { detached: true, stdio: 'ignore' });
    atEnd(() => spinner.kill('SIGKILL'));
  }
  if (Number(flags.stall) > 0) for (const seat of seats) await seat.evaluate(STALLS, Number(flags.stall));

  const play = (program: string, seconds: number): Promise<Stretch> =>
    record(card, seats, seconds + SPARE_SECONDS, async () => {
      await seats[0]!.replace(OWN_EDITOR, program);
      await delay(1000);
      await seats[0]!.press('Run');
    });
  const notes = await play(`${NOTES}.times { play 96, release: 0.03; sleep ${STEP_SECONDS} }`, NOTES * STEP_SECONDS);
  const tone = await play(`play 69, attack: 0.2, sustain: ${TONE.seconds}, release: 0.2`, TONE.seconds);
  const bare = await record(card, seats, TONE.seconds + 3, () =>
    Promise.all(seats.map((seat) => seat.evaluate(OSCILLATOR))),
  );

  printFigures(card, seats, { notes, tone, bare });
  const share = (label: string, { shares }: Stretch): { label: string; value: number } => ({
    label,
    value: 100 * shares[0]!,
  });
  report(
    'The first browser',
    '% of a core',
    share("typing and playing Tutti's tone", tone),
    share('with a bare oscillator', bare),
  );
}

export async function run(args: string[]): Promise<void> {
  const endings: (() => unknown)[] = [];
  const end = async (): Promise<void> => {
    for (const action of endings.splice(0).reverse()) await action();
  };
  // The browsers and spinners are in sessions of their own, which Ctrl+C does not reach.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void end().then(() => process.exit(1)));
  await measure(args, (action) => endings.push(action)).finally(end);
}
