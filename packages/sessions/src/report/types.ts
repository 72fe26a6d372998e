// Session types, in the notation of the report that introduced them for Sonic Pi.
import type { Channel, Network, Part, Thread, Wait } from '../cues/network.ts';
import type { Delivery } from '../cues/sample-run.ts';
import type { Bounds } from '../model/graph.ts';
import type { Participants } from './participants.ts';
import { shown } from './words.ts';

const LONGEST_TYPE = 400;
const DEEPEST_CHOICE = 4;

type Token = string | Bounds;

const unique = <T>(items: readonly T[]): T[] => [...new Set(items)];
const inOrder = (names: readonly string[]): string[] =>
  unique(names).sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
const grouped = (names: readonly string[], operator: string): string =>
  names.length > 1 ? `(${names.join(operator)})` : names.join();
const channelName = (label: string): string => label.replace(/^:/, '');

export class Typing {
  private readonly listeners = new Map<Channel, Wait[]>();

  constructor(
    { waits }: Network,
    private readonly participants: Participants,
  ) {
    for (const wait of unique(waits.map(({ thread }) => thread)).flatMap(distinctWaits))
      for (const channel of wait.channels)
        if (!this.listeners.get(channel)?.push(wait)) this.listeners.set(channel, [wait]);
  }

  /** In the timed one, each time node says how many seconds it lasts. */
  localTypes(thread: Thread): { localType: string; timedType: string } {
    const timedType = this.localType(thread, true);
    // Without choices or unlike passes, the plain type is the timed one with its lengths left out.
    const isPlain = thread.shape.cycles.length < 2 && !timedType.includes('⊕') && timedType.split('time').length < 3;
    return {
      localType: isPlain ? timedType.replace(/\btime\([\d.-]+\)/, 'time') : this.localType(thread, false),
      timedType,
    };
  }

  private localType(thread: Thread, withLengths: boolean): string {
    const { steps, shape } = thread;
    const time = ({ min, max }: Bounds): string =>
      !withLengths ? 'time' : `time(${shown(min)}${max === min ? '' : `..${max === null ? '' : shown(max)}`})`;
    const text = (tokens: readonly Token[]): string =>
      tokens.map((token) => (typeof token === 'string' ? token : time(token))).join('.');
    let work = 0;

    /** The type from one step up to another, as one list of tokens for each pass of the main loop. */
    const follow = (from: number, until: number, depth: number): Token[][] => {
      const passes: Token[][] = [[]];
      for (let at = from; at < until && work++ < 8 * LONGEST_TYPE;) {
        const step = steps[at]!;
        const tokens = passes.at(-1)!;
        const last = tokens.at(-1);
        if (step.kind === 'pass' && step.loop === shape.mainLoop) passes.push([]);
        else if (step.kind === 'opaque') tokens.push('unknown');
        else if (step.kind === 'sleep' && step.keyboard) tokens.push(`${step.keyboard}:(keyboard)?`);
        else if (step.kind === 'sleep' && step.max !== 0) {
          if (typeof last !== 'object') tokens.push(step);
          else
            tokens[tokens.length - 1] = {
              min: last.min + step.min,
              max: last.max === null || step.max === null ? null : last.max + step.max,
            };
        } else if (step.kind === 'cue' || step.kind === 'sync') tokens.push(...this.message(thread, at));
        if (step.next.length > 1) {
          const meeting = Math.min(until, meetingOf(thread, at));
          work += (meeting - at) / 8;
          const branches = unique(
            step.next.map((next) => (depth < DEEPEST_CHOICE ? text(follow(next, meeting, depth + 1).flat()) : '…')),
          );
          if (branches.length > 1) tokens.push(`(${branches.map((branch) => branch || 'skip').join(' ⊕ ')})`);
          else if (branches[0] && (branches[0] !== 'time' || typeof last !== 'object')) tokens.push(branches[0]);
          at = meeting;
        } else if (step.kind === 'end' && depth > 0) return [...passes, ['end']];
        else at = step.next[0]! > at ? step.next[0]! : Infinity;
      }
      return passes;
    };

    const passes = follow(0, steps.length, 0).map(text).filter(Boolean);
    const type = passes.filter((pass, index) => pass !== passes[index - 1]).join('.') || 'end';
    return type.length > LONGEST_TYPE ? `${type.slice(0, type.lastIndexOf('.', LONGEST_TYPE) + 1)}…` : type;
  }

  /** Who passes messages to whom, in the order in which they first do. Cues of one instant make `||` and `&&`. */
  globalType(part: Part, exchanges: readonly Delivery[]): string {
    const name = (thread: Thread): string => this.participants.nameInType(thread, part);
    const events = new Map<string, { label: string; senders: string[]; listeners: string[] }>();
    const add = (when: number | string, wait: Wait, from: Iterable<Thread>): void => {
      const senders = inOrder([...from].map(name));
      const key = `${when} ${wait.label} ${senders.join()}`;
      if (senders.length > 0 && !events.get(key)?.listeners.push(name(wait.thread)))
        events.set(key, { label: wait.label, senders, listeners: [name(wait.thread)] });
    };
    for (const { t, wait, senders } of exchanges) add(t, wait, senders);
    const heard = new Set(exchanges.map(({ wait }) => wait));
    for (const wait of part.threads.flatMap(distinctWaits)) if (!heard.has(wait)) add('later', wait, sendersOf(wait));
    const told = new Set<string>();
    const terms = [...events.values()].flatMap(({ label, senders, listeners }) => {
      const pairs = senders.flatMap((sender) => listeners.map((listener) => `${label} ${sender} ${listener}`));
      if (pairs.every((pair) => told.has(pair))) return [];
      for (const pair of pairs) told.add(pair);
      return [`${grouped(senders, '||')}->${grouped(inOrder(listeners), '&&')}`];
    });
    return terms.join('.') || 'end';
  }

  /** Why a part is not typable in the strict mode: a message needs `||` or `&&`, or two threads are dual only by sub-typing. */
  strictFault(part: Part): { wait: Wait; reason: 'senders' | 'listeners' | 'order' } | undefined {
    const name = (thread: Thread): string => this.participants.nameInType(thread, part);
    const compared = new Set<string>();
    for (const wait of part.threads.flatMap(distinctWaits)) {
      const senders = sendersOf(wait);
      if (unique(senders.map(name)).length !== 1 || wait.isOpen) return { wait, reason: 'senders' };
      const listeners = [...wait.channels].flatMap((channel) => this.listeners.get(channel)!);
      if (unique(listeners.map(({ thread }) => name(thread))).length > 1) return { wait, reason: 'listeners' };
      const [sender, listener] = [senders[0]!, wait.thread];
      if (compared.has(`${sender.id} ${listener.id}`)) continue;
      compared.add(`${sender.id} ${listener.id}`);
      if (dialogue(sender, listener, '!', '?') !== dialogue(listener, sender, '?', '!'))
        return { wait, reason: 'order' };
    }
    return undefined;
  }

  private message(thread: Thread, at: number): string[] {
    const name = (other: Thread): string => this.participants.nameInType(other, thread.part);
    const self = name(thread);
    const wait = thread.waitAt.get(at);
    if (wait) {
      const links = inOrder(sendersOf(wait).map(name)).map((sender) => sender + self);
      return [`${channelName(wait.label)}:(${links.join('||') || self})?`];
    }
    const channel = thread.channelAt.get(at);
    const listeners = ((channel && this.listeners.get(channel)) ?? []).filter((other) => other.thread !== thread);
    const step = thread.steps[at]!;
    if (listeners.length === 0 && step.kind === 'cue' && (step.own || step.path?.startsWith('/set/'))) return [];
    const links = inOrder(listeners.map((other) => name(other.thread))).map((listener) => self + listener);
    return [`${channelName(channel?.label ?? 'unknown')}:(${links.join('&&') || self})!`];
  }
}

/** The first of a thread's waits for each name. */
const distinctWaits = ({ waits }: Thread): Wait[] =>
  [...new Map(waits.toReversed().map((wait) => [wait.label, wait])).values()].reverse();

const sendersOf = ({ senders, thread }: Wait): Thread[] => [...senders].filter((sender) => sender !== thread);

/** The messages between two threads, in the order in which one of them first comes to each. */
function dialogue(thread: Thread, other: Thread, sends: string, receives: string): string {
  const heard = new Set(other.waits.flatMap(({ channels }) => [...channels]));
  const tokens = thread.steps.flatMap(({ kind }, at) => {
    if (kind === 'sync')
      return [...thread.waitAt.get(at)!.channels]
        .filter(({ senders }) => senders.has(other))
        .map(({ label }) => label + receives);
    const channel = kind === 'cue' ? thread.channelAt.get(at) : undefined;
    return channel && heard.has(channel) ? [channel.label + sends] : [];
  });
  return unique(tokens).join();
}

/** The first step at which the branches of a fork that go on are together again. */
function meetingOf({ steps }: Thread, fork: number): number {
  const front = new Set(steps[fork]!.next);
  while (front.size > 1) {
    const first = Math.min(...front);
    front.delete(first);
    for (const next of steps[first]!.next) if (next > first) front.add(next);
  }
  return [...front][0] ?? steps.length;
}
