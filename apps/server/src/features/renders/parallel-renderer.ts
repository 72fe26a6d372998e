import { addStem, BLOCK_FRAMES, Master, OUTPUT_DELAY_FRAMES, type AudioProblem, type Stereo } from '@tutti/audio';
import { nodeCost, soundLength } from '@tutti/instruments';
import type { PartId, SoundEvent } from '@tutti/protocol';
import { roomTime, SAMPLE_RATE } from '@tutti/time';
import type { StemMaker, StemResult } from './stem-makers.ts';

const STRETCH_FRAMES = SAMPLE_RATE;

/** So many stretches are ordered ahead, so that no thread waits for another. */
const STRETCHES_AHEAD = 4;

export interface RenderSource {
  frames: number;
  /** Gives the events before a time that it has not given yet, in order. The times only grow. */
  eventsBefore: (seconds: number) => SoundEvent[];
  onProblem: (problem: AudioProblem) => void;
}

/** About how much work an event makes. */
function work(event: SoundEvent): number {
  if (event.kind === 'fx') return nodeCost(`fx_${event.name}`, event.opts);
  if (event.kind !== 'synth' && event.kind !== 'sample') return 0;
  return nodeCost(event.kind === 'synth' ? event.name : event.player, event.opts) * Math.min(soundLength(event), 1);
}

/** Renders one piece, with its parts shared out between threads. The samples are the same for any number of them. */
export class ParallelRenderer {
  private readonly threads: { maker: StemMaker; load: number; parts: Set<PartId> }[];

  constructor(makers: StemMaker[]) {
    this.threads = makers.map((maker) => ({ maker, load: 0, parts: new Set() }));
  }

  /** Gives the sound from time 0, a second at a time. Its memory does not grow with the length of the piece. */
  async *render({ frames, eventsBefore, onProblem }: RenderSource): AsyncGenerator<Stereo> {
    const master = new Master();
    const end = Math.ceil((frames + OUTPUT_DELAY_FRAMES) / BLOCK_FRAMES) * BLOCK_FRAMES;
    const ordered: Promise<StemResult[]>[] = [];
    for (let [next, done] = [0, 0]; done < end; done += STRETCH_FRAMES) {
      for (; next < end && ordered.length < STRETCHES_AHEAD; next += STRETCH_FRAMES) {
        // The events run a stretch ahead, because a note may come before the effect that it sounds through.
        const events = eventsBefore((next + 2 * STRETCH_FRAMES) / SAMPLE_RATE);
        ordered.push(this.order(events, Math.min(STRETCH_FRAMES, end - next)));
      }
      const results = await ordered.shift()!;
      results.flatMap(({ problems }) => problems).forEach(onProblem);
      const { left, right } = master.process(results.map(({ stem }) => stem).reduce(addStem));
      const [from, to] = [Math.max(OUTPUT_DELAY_FRAMES - done, 0), frames + OUTPUT_DELAY_FRAMES - done];
      yield { left: left.subarray(from, to), right: right.subarray(from, to) };
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.map(({ maker }) => maker.close()));
  }

  private order(events: SoundEvent[], frames: number): Promise<StemResult[]> {
    this.placeNewParts(events);
    const fromZero = events.map((event) => (event.t < 0 ? { ...event, t: roomTime(0) } : event));
    const results = Promise.all(
      this.threads.map(({ maker, parts }) =>
        maker.make({ events: fromZero.filter(({ part }) => parts.has(part)), frames }),
      ),
    );
    // A failure is thrown when its stretch is awaited, which may be never if an earlier one failed too.
    results.catch(() => {});
    return results;
  }

  /** The busiest part goes first, each to the thread with least to do. */
  private placeNewParts(events: SoundEvent[]): void {
    const loads = new Map<PartId, number>();
    for (const event of events) {
      if (this.threads.some(({ parts }) => parts.has(event.part))) continue;
      loads.set(event.part, (loads.get(event.part) ?? 0) + work(event));
    }
    for (const [part, load] of [...loads].sort(([, a], [, b]) => b - a)) {
      const thread = this.threads.reduce((idlest, other) => (other.load < idlest.load ? other : idlest));
      thread.parts.add(part);
      thread.load += load;
    }
  }
}
