// The threads of a part as its author counts them: one for each live loop and `in_thread` block, named P0, P1, ...
import { leaderOf, type Part, type Thread } from '../cues/network.ts';
import type { Party } from '../model/results.ts';

export interface Participant {
  id: string;
  /** A block that is started several times is read several times. */
  threads: Thread[];
}

export class PartParticipants {
  readonly main: Participant;
  readonly listed: Participant[];
  private readonly byThread = new Map<Thread, Participant>();

  constructor(readonly part: Part) {
    const blocks = new Map<string, Thread[]>();
    for (const thread of part.threads) {
      const { kind, from, name } = thread.graph;
      const key = `${from} ${name}`;
      if ((kind === 'live_loop' || kind === 'in_thread') && !blocks.get(key)?.push(thread)) blocks.set(key, [thread]);
    }
    this.main = { id: 'main', threads: part.threads.slice(0, 1) };
    this.listed = [...blocks.values()]
      .sort(([a], [b]) => a!.graph.from - b!.graph.from)
      .map((threads, index) => ({ id: `P${index}`, threads }));
    for (const participant of [this.main, ...this.listed])
      for (const thread of participant.threads) this.byThread.set(thread, participant);
  }

  participantOf(thread: Thread): Participant | undefined {
    return this.byThread.get(leaderOf(thread));
  }
}

/** The participants of all the parts of a room. */
export class Participants {
  private readonly byPart: Map<Part, PartParticipants>;

  constructor(parts: readonly Part[]) {
    this.byPart = new Map(parts.map((part) => [part, new PartParticipants(part)]));
  }

  of(part: Part): PartParticipants {
    return this.byPart.get(part)!;
  }

  /** A thread as seen from a part. */
  party(thread: Thread, line: number, seenFrom: Part): Party {
    const id = this.byPart.get(thread.part)?.participantOf(thread)?.id;
    if (id === undefined) return { thread: 'room', line: 0 };
    return thread.part === seenFrom ? { thread: id, line } : { thread: id, line, part: thread.part.id };
  }

  /** Its name in a type: `P0`, `main`, `room`, or `Ana/P0`. */
  nameInType(thread: Thread, seenFrom: Part): string {
    const { thread: id, part } = this.party(thread, 0, seenFrom);
    return part === undefined ? id : `${thread.part.name ?? part}/${id}`;
  }

  /** Its name in a sentence. */
  nameInWords(thread: Thread, seenFrom: Part): string {
    const { graph, part } = leaderOf(thread);
    if (!this.byPart.has(part)) return 'the room';
    const whose = part === seenFrom ? 'the' : `${part.name ?? part.id}'s`;
    if (graph.kind === 'main') return `${whose} main code`;
    if (graph.name === null) return `${whose} thread on line ${graph.line}`;
    return `${whose} ${graph.kind === 'live_loop' ? 'loop' : 'thread'} :${graph.name}`;
  }
}
