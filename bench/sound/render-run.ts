// Runs unchanged in Node and in a browser's worker.
import { createRenderer, type AssetSource } from '@tutti/audio';
import type { SoundEvent } from '@tutti/protocol';
import { SAMPLE_RATE } from '@tutti/time';

export interface RenderJob {
  events: SoundEvent[];
  seconds: number;
}

export interface RenderRun {
  /** Spent in the renderer, apart from waiting for files. */
  seconds: number;
  slowestChunkSeconds: number;
  /** Of every bit of the output. */
  hash: string;
  peak: number;
  dropped: number;
  problems: string[];
}

export const CHUNK_FRAMES = 4096;
const SCHEDULE_AHEAD = 0.5;

/** Renders as a room does: in small chunks, with the events arriving a little ahead. */
export async function renderRun(assets: AssetSource, { events, seconds }: RenderJob): Promise<RenderRun> {
  const problems: string[] = [];
  const renderer = await createRenderer(assets, { onProblem: (problem) => problems.push(JSON.stringify(problem)) });
  let [next, total, slowest, peak, hash] = [0, 0, 0, 0, 0x811c9dc5];
  while (renderer.frame < seconds * SAMPLE_RATE) {
    const first = next;
    while (next < events.length && events[next]!.t < renderer.frame / SAMPLE_RATE + SCHEDULE_AHEAD) next++;
    const scheduling = performance.now();
    renderer.schedule(events.slice(first, next));
    total += performance.now() - scheduling;
    await renderer.loaded();
    const rendering = performance.now();
    const { left, right } = renderer.render(CHUNK_FRAMES);
    const spent = performance.now() - rendering;
    [total, slowest] = [total + spent, Math.max(slowest, spent)];
    for (const side of [left, right]) {
      for (const word of new Int32Array(side.buffer)) hash = Math.imul(hash ^ word ^ (hash >>> 15), 0x01000193);
      for (const value of side) peak = Math.max(peak, Math.abs(value));
    }
  }
  const { dropped } = renderer.stats();
  return {
    seconds: total / 1000,
    slowestChunkSeconds: slowest / 1000,
    hash: (hash >>> 0).toString(16),
    peak,
    dropped,
    problems,
  };
}
