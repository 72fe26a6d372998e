// Session types, in the notation of the report that introduced them for Sonic Pi.
import type { CueFate } from '../cues/explore.ts';
import type { Channel, Network, Part, Thread, Wait } from '../cues/network.ts';
import type { Delivery } from '../cues/sample-run.ts';
import { exploreCues } from '../cues/sessions.ts';
import { isExplicit } from '../model/graph.ts';
import { globalType } from './global-types.ts';
import { localType, shortened } from './local-types.ts';
import type { Participants } from './participants.ts';

const unique = <T>(items: readonly T[]): T[] => [...new Set(items)];
const inOrder = (names: readonly string[]): string[] =>
  unique(names).sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
const grouped = (names: readonly string[], operator: string): string =>
  names.length > 1 ? `(${names.join(operator)})` : names.join();
const channelName = (label: string): string => label.replace(/^:/, '');

export class Typing {
  private readonly listeners = new Map<Channel, Wait[]>();

  constructor(
    private readonly network: Network,
    private readonly participants: Participants,
  ) {
    for (const wait of unique(network.waits.map(({ thread }) => thread)).flatMap(distinctWaits))
      for (const channel of wait.channels)
        if (!this.listeners.get(channel)?.push(wait)) this.listeners.set(channel, [wait]);
  }

  /** In the timed one, each time node says how many seconds it lasts. */
  localTypes(thread: Thread): { localType: string; timedType: string; recursiveType: string } {
    const messages = new Map<Wait | Channel | undefined, string[]>();
    const message = (at: number): string[] => {
      const key = thread.waitAt.get(at) ?? thread.channelAt.get(at);
      if (!messages.has(key)) messages.set(key, this.message(thread, at));
      return messages.get(key)!;
    };
    const timed = localType(thread, { message, time: 'seconds' });
    // With one time node and no choice, the plain type is the timed one with its length left out.
    const isPlain = !timed.includes('⊕') && timed.split('time').length < 3;
    const recursiveType = isPlain
      ? timed.replace(/\btime\([\d.-]+\)/, 'time')
      : localType(thread, { message, time: 'plain' });
    return { localType: shortened(recursiveType), timedType: shortened(timed), recursiveType };
  }

  globalTypes(part: Part, deliveries: readonly Delivery[]): { short: string; full: string | undefined } {
    const listeners = part.threads.filter(({ waits }) => waits.length > 0);
    if (listeners.length === 0) return { short: 'end', full: 'end' };
    const name = (thread: Thread): string => this.participants.nameInType(thread, part);
    const arrow = ({ cue, heardBy }: CueFate): string =>
      `${name(cue.by.thread)}->${grouped(inOrder(heardBy.map(({ wait }) => name(wait.thread))), '&&') || '()'}`;
    const exploration = exploreCues(listeners, this.network);
    const full =
      exploration && globalType(exploration, (fate) => `${channelName(fate.cue.channel.label)}:${arrow(fate)}`);
    const withChoice = full?.includes('⊕')
      ? globalType(exploration!, (fate) => (fate.heardBy.length > 0 ? arrow(fate) : undefined))
      : undefined;
    return { short: withChoice?.includes('⊕') ? shortened(withChoice) : this.firstMessages(part, deliveries), full };
  }

  /** Who passes messages to whom, in the order in which they first do. Cues of one instant make `||` and `&&`. */
  private firstMessages(part: Part, exchanges: readonly Delivery[]): string {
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
    if (listeners.length === 0 && step.kind === 'cue' && !isExplicit(step)) return [];
    const links = inOrder(listeners.map((other) => name(other.thread))).map((listener) => self + listener);
    return [`${channelName(channel?.label ?? 'unknown')}:(${links.join('&&') || self})!`];
  }
}

/** The first of a thread's waits for each name. */
const distinctWaits = ({ waits }: Thread): Wait[] =>
  [...new Map(waits.toReversed().map((wait) => [wait.label, wait])).values()].reverse();

const sendersOf = ({ senders, thread }: Wait): Thread[] => [...senders].filter((sender) => sender !== thread);

/** One thread's type with only the messages between it and another. Two threads are dual if theirs mirror each other. */
function dialogue(thread: Thread, other: Thread, sends: string, receives: string): string {
  const heard = new Set(other.waits.flatMap(({ channels }) => [...channels]));
  const message = (at: number): string[] => {
    const wait = thread.waitAt.get(at);
    if (wait)
      return wait.senders.has(other)
        ? [[...wait.channels].find(({ senders }) => senders.has(other))!.label + receives]
        : [];
    const channel = thread.channelAt.get(at);
    return channel && heard.has(channel) ? [channel.label + sends] : [];
  };
  // A loop that says nothing more is the end of the dialogue.
  return localType(thread, { message, time: 'none' }).replace(/μ(\w+)\.\1$/, 'end');
}
