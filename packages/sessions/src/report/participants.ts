// The threads of a part as its author counts them: one for each live loop and `in_thread` block, named P0, P1, ...
import { msg, type Message } from '@tutti/words';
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

  /** Its name within a sentence. */
  nameInWords(thread: Thread, seenFrom: Part): Message {
    const { graph, part: owner } = leaderOf(thread);
    const { kind, name, line } = graph;
    if (!this.byPart.has(owner)) return msg('the room');
    if (owner === seenFrom) {
      if (kind === 'main') return msg('the main code');
      if (name === null) return msg('the thread on line {line}', { line });
      return kind === 'live_loop' ? msg('the loop :{name}', { name }) : msg('the thread :{name}', { name });
    }
    const part = owner.name ?? owner.id;
    if (kind === 'main') return msg("{part}'s main code", { part });
    if (name === null) return msg("{part}'s thread on line {line}", { part, line });
    return kind === 'live_loop'
      ? msg("{part}'s loop :{name}", { part, name })
      : msg("{part}'s thread :{name}", { part, name });
  }

  /** Its name where it opens a sentence, which a story's `{who}` always does. */
  nameAsSubject(thread: Thread, seenFrom: Part): Message {
    const { graph, part } = leaderOf(thread);
    const { kind, name, line } = graph;
    if (part !== seenFrom) return this.nameInWords(thread, seenFrom);
    if (kind === 'main') return msg('The main code');
    if (name === null) return msg('The thread on line {line}', { line });
    return kind === 'live_loop' ? msg('The loop :{name}', { name }) : msg('The thread :{name}', { name });
  }
}
