import { problemInWords, soundFileEncoder, type AssetSource } from '@tutti/audio';
import { Performance, type PerformanceOptions } from '@tutti/lang';
import { isSoundEvent, PIECE_LIMITS, type RoomEvent, type SoundEvent } from '@tutti/protocol';
import type { Score, SoundFormat } from '@tutti/protocol/piece-schemas';
import { SAMPLE_RATE } from '@tutti/time';
import type { Extent, Playable } from '../pieces/index.ts';
import { ParallelRenderer } from './parallel-renderer.ts';
import { makerOnThisThread } from './stem-makers.ts';

export interface RenderOrder extends Extent {
  piece: Playable;
  format: SoundFormat;
}

const PEAKS = 400;
/** A line that sounds again within this time is still lit. */
const LIGHT_SECONDS = 0.08;
const MOST_LIGHTS = 20_000;
function lightsOf(events: RoomEvent[], litAt: Map<string, number>): Score['lights'] {
  return events.flatMap(({ kind, t, part, line }): Score['lights'] => {
    const place = `${part} ${line}`;
    const sounds = kind === 'synth' || kind === 'sample' || kind === 'control';
    if (!sounds || line === undefined || t < (litAt.get(place) ?? -Infinity) + LIGHT_SECONDS) return [];
    litAt.set(place, t);
    return [[Math.round(1000 * Math.max(t, 0)) / 1000, Number(part), line]];
  });
}

/** Hands over a piece's file about a second at a time, with how far it has got, and gives what a player draws. */
export async function recordPiece(
  program: PerformanceOptions,
  assets: AssetSource,
  { format, seconds, faded }: RenderOrder,
  write: (bytes: Uint8Array, progress: number) => Promise<void>,
): Promise<Score> {
  const frames = Math.round(seconds * SAMPLE_RATE);
  const fadeFrames = faded ? Math.min(PIECE_LIMITS.fadeSeconds * SAMPLE_RATE, frames / 2) : 0;
  const performance = new Performance(program);
  const encoder = await soundFileEncoder(format, frames);
  const peaks = new Float32Array(PEAKS);
  const lights: Score['lights'] = [];
  const litAt = new Map<string, number>();

  const eventsBefore = (time: number): SoundEvent[] => {
    const events = performance.advanceTo(Math.min(time, seconds));
    if (lights.length < MOST_LIGHTS) lights.push(...lightsOf(events, litAt));
    return events.filter(isSoundEvent);
  };
  const sound = new ParallelRenderer([makerOnThisThread(assets)]).render({
    frames,
    eventsBefore,
    onProblem(problem) {
      // Better no sound than one that lacks an instrument for good.
      if (problem.kind === 'load') throw new Error(problemInWords(problem).message);
    },
  });

  await write(encoder.start, 0);
  let frame = 0;
  for await (const { left, right } of sound) {
    for (let at = 0; at < left.length; at++) {
      const gain = frames - frame < fadeFrames ? ((frames - frame) / fadeFrames) ** 2 : 1;
      const slice = Math.floor((frame * PEAKS) / frames);
      left[at]! *= gain;
      right[at]! *= gain;
      peaks[slice] = Math.max(peaks[slice]!, Math.abs(left[at]!), Math.abs(right[at]!));
      frame++;
    }
    await write(encoder.add({ left, right }), frame / frames);
  }
  await write(encoder.finish(), 1);
  return { seconds, lights, peaks: Array.from(peaks, (peak) => Math.ceil(100 * Math.min(peak, 1) - 0.05) || 0) };
}
