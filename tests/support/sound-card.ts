import { spawn } from 'node:child_process';
import { closeSync, existsSync, openSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { removeFolder, scratchFolder } from './data-folder.ts';
import { until } from './webdriver.ts';

export const RATE = 48_000;
const SAMPLE_BYTES = 4;
const LOUD = 0.03;

/** One PulseAudio card with no hardware, with two channels for each seat, so that one recording has them all on one clock. */
export interface SoundCard {
  /** What makes a program play into a seat. */
  environment(seat: number): Record<string, string>;
  /** How many frames have been recorded. */
  position(): number;
  /** A seat's left channel between two frames. */
  heard(seat: number, from: number, to?: number): Float32Array;
  close(): void;
}

export async function startSoundCard(seats: number): Promise<SoundCard> {
  const folder = scratchFolder();
  const [socket, tape] = [join(folder, 'pulse.socket'), join(folder, 'tape.f32')];
  const env = { ...process.env, HOME: folder, XDG_RUNTIME_DIR: folder, PULSE_SERVER: `unix:${socket}` };
  const pairs = Array.from({ length: seats }, (_, seat) => `aux${2 * seat},aux${2 * seat + 1}`);
  const channels = 2 * seats;
  const map = pairs.join();
  const modules = [
    `module-null-sink sink_name=card rate=${RATE} format=float32le channels=${channels} channel_map=${map} norewinds=1`,
    ...pairs.map(
      (pair, seat) =>
        `module-remap-sink sink_name=seat${seat} master=card channels=2 master_channel_map=${pair} channel_map=left,right remix=no`,
    ),
    `module-native-protocol-unix socket=${socket} auth-anonymous=1`,
  ];
  // The card stands for hardware, so a busy machine must not slow it. Only root is granted that.
  const start = (command: string[], output: number | 'ignore'): ReturnType<typeof spawn> =>
    spawn('nice', ['-n', '-15', ...command], { env, detached: true, stdio: ['ignore', output, 'ignore'] });
  const loads = modules.flatMap((module) => ['-L', module]);
  const server = start(['pulseaudio', '-n', '--exit-idle-time=-1', '--disable-shm=yes', ...loads], 'ignore');
  await until(() => existsSync(socket), 'PulseAudio');

  const file = openSync(tape, 'w');
  const format = ['--raw', '--format=float32le', `--rate=${RATE}`, `--channels=${channels}`, `--channel-map=${map}`];
  const recorder = start(['parec', '-d', 'card.monitor', '--latency-msec=50', ...format], file);
  closeSync(file);

  const position = (): number => Math.floor(statSync(tape).size / SAMPLE_BYTES / channels);
  return {
    environment: (seat) => ({ PULSE_SERVER: env.PULSE_SERVER, PULSE_SINK: `seat${seat}` }),
    position,
    heard(seat, from, to = position()) {
      const bytes = readFileSync(tape);
      const at = (frame: number): number => bytes.readFloatLE(SAMPLE_BYTES * (frame * channels + 2 * seat));
      return new Float32Array(to - from).map((_, index) => at(from + index));
    },
    close() {
      for (const child of [recorder, server]) child.kill('SIGKILL');
      removeFolder(folder);
    },
  };
}

/** The times, in seconds, at which short notes about `step` apart begin. */
export function onsets(samples: Float32Array, step: number): number[] {
  const times: number[] = [];
  samples.forEach((value, frame) => {
    if (Math.abs(value) > LOUD && frame / RATE - (times.at(-1) ?? -step) > step / 2) times.push(frame / RATE);
  });
  return times;
}

/** How long a held sine sounds, and how often it jumps or drops out. Slipping a single frame is no break. */
export function breaks(samples: Float32Array, hertz: number): { count: number; seconds: number } {
  const isLoud = (value: number): boolean => Math.abs(value) > LOUD;
  const [first, last] = [samples.findIndex(isLoud), samples.findLastIndex(isLoud)];
  // Each sample of a sine follows from the two before it.
  const twiceCos = 2 * Math.cos((2 * Math.PI * hertz) / RATE);
  const peak = samples.reduce((top, value) => Math.max(top, Math.abs(value)), 0);
  let [count, latest] = [0, -RATE];
  for (let frame = first + RATE / 4; frame < last - RATE / 4; frame++) {
    if (Math.abs(samples[frame]! - twiceCos * samples[frame - 1]! + samples[frame - 2]!) < 0.15 * peak) continue;
    if (frame - latest > RATE / 20) count++;
    latest = frame;
  }
  return { count, seconds: (last - first) / RATE };
}
