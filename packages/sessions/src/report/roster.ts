// The threads of a part as its author counts them: one for each live loop and `in_thread` block, named P0, P1, ...
import { leaderOf, type Part, type Thread } from '../cues/network.ts';
import type { Party } from '../results.ts';

export interface Role {
  id: string;
  /** A block that is started several times is read several times. */
  threads: Thread[];
}

export class Roster {
  readonly main: Role;
  readonly listed: Role[];
  private readonly roles = new Map<Thread, Role>();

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
    for (const role of [this.main, ...this.listed]) for (const thread of role.threads) this.roles.set(thread, role);
  }

  roleOf(thread: Thread): Role | undefined {
    return this.roles.get(leaderOf(thread));
  }
}

/** The rosters of all the parts of a room. */
export class Cast {
  private readonly rosters: Map<Part, Roster>;

  constructor(parts: readonly Part[]) {
    this.rosters = new Map(parts.map((part) => [part, new Roster(part)]));
  }

  of(part: Part): Roster {
    return this.rosters.get(part)!;
  }

  /** A thread as seen from a part. */
  party(thread: Thread, line: number, seenFrom: Part): Party {
    const id = this.rosters.get(thread.part)?.roleOf(thread)?.id;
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
    if (!this.rosters.has(part)) return 'the room';
    const whose = part === seenFrom ? 'the' : `${part.name ?? part.id}'s`;
    if (graph.kind === 'main') return `${whose} main code`;
    if (graph.name === null) return `${whose} thread on line ${graph.line}`;
    return `${whose} ${graph.kind === 'live_loop' ? 'loop' : 'thread'} :${graph.name}`;
  }
}
