import { StemRenderer, type AssetSource, type AudioProblem, type Stem } from '@tutti/audio';
import type { SoundEvent } from '@tutti/protocol';

/** The next stretch to render, with the events that have become known since the last. */
export interface StemOrder {
  events: SoundEvent[];
  frames: number;
}

export interface StemResult {
  stem: Stem;
  problems: AudioProblem[];
}

/** Renders some of a room's parts. Orders are carried out one after another, so several may be placed at once. */
export interface StemMaker {
  make(order: StemOrder): Promise<StemResult>;
  close(): Promise<unknown>;
}

export function makerOnThisThread(assets: AssetSource): StemMaker {
  const problems: AudioProblem[] = [];
  const ready = StemRenderer.create(assets, { onProblem: (problem) => problems.push(problem) });
  let last: Promise<unknown> = ready;
  return {
    make({ events, frames }) {
      const result = last.then(async () => {
        const renderer = await ready;
        renderer.schedule(events);
        await renderer.loaded();
        return { stem: renderer.renderStem(frames), problems: problems.splice(0) };
      });
      last = result;
      return result;
    },
    close: () => Promise.allSettled([last]),
  };
}
