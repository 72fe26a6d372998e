import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const hasFfmpeg = spawnSync('ffmpeg', ['-version']).status === 0;

const ffmpeg = (...args) => execFileSync('ffmpeg', ['-v', 'error', ...args], { maxBuffer: 1e9 });

const LAYOUTS = { mono: 1, stereo: 2, '3.0': 3, quad: 4, '5.1': 6, '7.1': 8 };

/**
 * A file that ffmpeg writes with these options, and the length and the two sides' levels that it then reads from it.
 * Each channel has its own pitch and level, so that a swap shows, and the sound ends in silence.
 */
export function madeByFfmpeg(ending, options, { layout = 'stereo', rate = 44_100, seconds = 0.8 } = {}) {
  const tones = Array.from(
    { length: LAYOUTS[layout] },
    (_, channel) => `${0.5 / (1 + channel / 2)}*sin(2*PI*${220 + 170 * channel}*t)*lt(t\\,${0.6 * seconds})`,
  );
  const folder = mkdtempSync(join(tmpdir(), 'tutti-sound-'));
  const path = join(folder, `made.${ending}`);
  try {
    const source = `aevalsrc=${tones.join('|')}:c=${layout}:s=${rate}:d=${seconds}`;
    ffmpeg('-f', 'lavfi', '-i', source, ...options.split(' ').filter(Boolean), path);
    const mix = layout === 'mono' ? 'pan=stereo|c0=c0|c1=c0' : 'aresample=ochl=stereo:rematrix_maxval=1';
    const raw = ffmpeg('-i', path, '-vn', '-af', mix, '-ar', '48000', '-f', 'f32le', '-');
    const values = new Float32Array(Uint8Array.from(raw).buffer);
    const channels = [0, 1].map((side) => values.filter((_, at) => at % 2 === side));
    return { bytes: readFileSync(path), ...measured({ channels, rate: 48_000 }) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The level is the root of a side's energy, which silent padding leaves alone. */
export const measured = ({ channels, rate }) => ({
  seconds: channels[0].length / rate,
  levels: [channels[0], channels.at(-1)].map((side) =>
    Math.sqrt(side.reduce((sum, value) => sum + value * value, 0) / rate),
  ),
});

/** How a sound differs from ffmpeg's, or nothing. */
export function differences(got, wanted, withinSeconds) {
  const isLevel = got.levels.every((level, side) => Math.abs(level / wanted.levels[side] - 1) < 0.02);
  const isLength = Math.abs(got.seconds - wanted.seconds) <= withinSeconds;
  return isLevel && isLength ? undefined : { got, wanted: { seconds: wanted.seconds, levels: wanted.levels } };
}
