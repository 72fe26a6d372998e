// A MIDI file has one tempo at a time, and each of a piece's threads has its own. At each moment the file takes the one
// that the most notes go by: every thread that is under way votes for its tempo, with its number of notes.
import { perform, type PerformanceOptions, type Sleep } from '@tutti/lang';
import type { RoomEvent } from '@tutti/protocol';

export interface Tempo {
  /** In seconds. */
  from: number;
  bpm: number;
}

interface ThreadTempos {
  tempos: Tempo[];
  until: number;
}

/** What a MIDI file can hold and a sequencer will show. */
const BPM = { min: 4, max: 960 };

/** Doubling or halving keeps notes on the grid. */
function playable(bpm: number): number {
  if (bpm < BPM.min) return bpm * 2 ** Math.ceil(Math.log2(BPM.min / bpm));
  return bpm > BPM.max ? bpm / 2 ** Math.ceil(Math.log2(bpm / BPM.max)) : bpm;
}

const keyOf = ({ part, thread }: { part: string; thread?: number }): string => `${part} ${thread}`;

function votedTempos(threads: Map<string, ThreadTempos>, events: RoomEvent[]): Tempo[] {
  const notes = new Map<string, number>();
  for (const event of events)
    if (['synth', 'sample', 'midi'].includes(event.kind)) notes.set(keyOf(event), (notes.get(keyOf(event)) ?? 0) + 1);

  const changes = [...threads].flatMap(([key, { tempos, until }]) => {
    const votes = 2 * (notes.get(key) ?? 0) + 1;
    return tempos.flatMap(({ from, bpm }, index) => [
      { at: from, bpm, votes },
      { at: tempos[index + 1]?.from ?? until, bpm, votes: -votes },
    ]);
  });
  changes.sort((a, b) => a.at - b.at);

  const tally = new Map<number, number>();
  const chosen: Tempo[] = [];
  for (const [index, { at, bpm, votes }] of changes.entries()) {
    tally.set(bpm, (tally.get(bpm) ?? 0) + votes);
    if (tally.get(bpm) === 0) tally.delete(bpm);
    if (changes[index + 1]?.at === at) continue;
    const current = chosen.at(-1)?.bpm ?? NaN;
    let leader = current;
    for (const [other, count] of tally) if (count > (tally.get(leader) ?? 0)) leader = other;
    if (!Object.is(leader, current)) chosen.push({ from: chosen.length === 0 ? 0 : at, bpm: leader });
  }
  return chosen;
}

/** A piece's events, and its tempo with each change. That is empty for a piece that never sleeps. */
export function performWithTempos(options: PerformanceOptions & { seconds: number }): {
  events: RoomEvent[];
  tempos: Tempo[];
} {
  const threads = new Map<string, ThreadTempos>();
  function onSleep(sleep: Sleep): void {
    if (sleep.from >= options.seconds || sleep.to <= sleep.from) return;
    const thread = threads.get(keyOf(sleep)) ?? { tempos: [], until: 0 };
    const bpm = Number(playable(sleep.bpm).toPrecision(12));
    if (thread.tempos.at(-1)?.bpm !== bpm) thread.tempos.push({ from: sleep.from, bpm });
    threads.set(keyOf(sleep), { ...thread, until: sleep.to });
  }
  const events = perform({ ...options, onSleep });
  return { events, tempos: votedTempos(threads, events).filter(({ from }) => from < options.seconds) };
}

/** Gives the function that counts the beats up to a time. */
export function beatCounter(tempos: Tempo[]): (seconds: number) => number {
  const beatsBefore = [0];
  tempos.slice(1).forEach(({ from }, index) => {
    const earlier = tempos[index]!;
    beatsBefore.push(beatsBefore[index]! + ((from - earlier.from) * earlier.bpm) / 60);
  });
  return (seconds) => {
    let [low, high] = [0, tempos.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (tempos[middle]!.from <= seconds) low = middle;
      else high = middle - 1;
    }
    return beatsBefore[low]! + ((seconds - tempos[low]!.from) * tempos[low]!.bpm) / 60;
  };
}
