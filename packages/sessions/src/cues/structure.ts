// Proofs that need no clock, and so hold whatever the sleeps are and whenever each part began.
import { type Channel, type Network, type Thread, type Wait, isFirstOfItsName } from './network.ts';
import { alwaysMeets, leadsTo } from './shape.ts';
import type { Stuck } from './stalls.ts';

export class Structure {
  /** The waits whose cue is sure to come again and again. */
  readonly fed = new Set<Wait>();
  /** The waits that can be reached, and that nothing which can be reached will answer. */
  readonly starved = new Map<Wait, Stuck>();
  readonly stuck = new Set<Stuck>();
  /** For each thread that can start, the steps that it can get to. */
  readonly reached = new Map<Thread, Uint8Array>();
  private readonly futures = new Map<string, Map<Thread, Uint8Array>>();
  /** For each thread, how many of its waits from the first on are fed. */
  private readonly fedSoFar = new Map<Thread, number>();
  /** For each wait, its senders and the threads that start them. */
  private readonly kin = new Map<Wait, Set<Thread>>();
  private readonly feeders = new Map<Channel, Map<Thread, boolean>>();

  constructor({ parts, room, waits }: Network) {
    this.findReachable([room, ...parts].flatMap(({ threads }) => threads.filter(({ parent }) => !parent)));
    for (let changed = true; changed;) {
      changed = false;
      for (const wait of waits) {
        if (this.fed.has(wait) || !this.isFed(wait)) continue;
        this.fed.add(wait);
        changed = true;
      }
    }
  }

  /** Whether every run gets a thread to this step. */
  surelyReaches(thread: Thread, at: number): boolean {
    const { shape, graph } = thread;
    if (!shape.isSure[at] || graph.redefined) return false;
    return (this.firstUnfed(thread)?.steps[0] ?? at) >= at && this.surelyStarts(thread);
  }

  surelyStarts(thread: Thread): boolean {
    const { parent, spawnedAt } = thread;
    if (!parent) return true;
    const isFirst = isFirstOfItsName(thread) || thread.graph.kind === 'live_loop';
    if (!isFirst || spawnedAt.length === 0) return false;
    if (spawnedAt.length === 1) return this.surelyReaches(parent, spawnedAt[0]!);
    const isSpawn = (at: number): boolean => spawnedAt.includes(at);
    return this.flows(parent) && this.surelyStarts(parent) && alwaysMeets(parent.steps, parent.shape, isSpawn, false);
  }

  /** Whether nothing can hold it up for good. */
  flows(thread: Thread): boolean {
    return thread.part.outline.isComplete && !this.firstUnfed(thread);
  }

  /** Whether none of the threads that could answer a wait can be held up. */
  hasFreeSenders({ senders, thread: listener }: Wait): boolean {
    const isFree = (thread: Thread | undefined): boolean => !thread || (this.flows(thread) && isFree(thread.parent));
    return [...senders].every((sender) => sender === listener || isFree(sender));
  }

  /** Whether a thread that stands at a step may yet answer a wait, itself or by a thread that it starts. */
  mayYetAnswer(thread: Thread, at: number, wait: Wait): boolean {
    return this.kinOf(wait).has(thread) && this.future(thread, wait)[at] === 1;
  }

  /** Whether a thread that is held up is one of a wait's senders, even if it has no more cues left to send. */
  isSenderOf(thread: Thread, at: number, wait: Wait): boolean {
    const worksFor = ({ parent, graph }: Thread): boolean =>
      parent === thread &&
      graph.kind !== 'live_loop' &&
      (graph.kind !== 'in_thread' || thread.shape.mainLoop !== undefined);
    return (
      this.kinOf(wait).has(thread) &&
      (wait.senders.has(thread) || [...wait.senders].some(worksFor) || this.mayYetAnswer(thread, at, wait))
    );
  }

  private firstUnfed(thread: Thread): Wait | undefined {
    let count = this.fedSoFar.get(thread) ?? 0;
    while (this.fed.has(thread.waits[count]!)) count += 1;
    this.fedSoFar.set(thread, count);
    return thread.waits[count];
  }

  private kinOf(wait: Wait): Set<Thread> {
    let kin = this.kin.get(wait);
    if (!kin) {
      this.kin.set(wait, (kin = new Set(wait.senders)));
      for (const { parent } of kin) if (parent) kin.add(parent);
    }
    return kin;
  }

  private future(thread: Thread, wait: Wait): Uint8Array {
    const key = `${wait.thread.part.id} ${wait.sync.part} ${wait.label}`;
    let known = this.futures.get(key);
    if (!known) this.futures.set(key, (known = new Map<Thread, Uint8Array>()));
    let future = known.get(thread);
    if (!future) {
      future = leadsTo(thread.steps, thread.shape, (at) => {
        const step = thread.steps[at]!;
        if (step.kind === 'spawn') return this.mayYetAnswer(thread.part.threads[step.thread]!, 0, wait);
        return step.kind === 'cue' && wait.channels.has(thread.channelAt.get(at)!);
      });
      known.set(thread, future);
    }
    return future;
  }

  private isFed(wait: Wait): boolean {
    const feeding = new Set(
      [...wait.channels].filter((channel) => this.hasFeeder(channel, wait.thread)).map(({ part }) => part),
    );
    // Among rivals it may follow any, so each must keep sending or else finish, which lets the next take over.
    const finishes = (sender: Thread | undefined): boolean =>
      !sender ||
      (sender.shape.cycles.length === 0 &&
        !sender.graph.redefined &&
        this.flows(sender) &&
        !sender.steps.some((step) => step.kind === 'sleep' && step.keyboard) &&
        finishes(sender.parent));
    if (wait.hasRivals)
      return (
        !wait.isOpen &&
        feeding.size > 0 &&
        [...wait.channels].every(({ part, senders }) => feeding.has(part) || [...senders].every(finishes))
      );
    return feeding.size > 0 && (!wait.isOpen || feeding.has(wait.thread.part) || wait.sync.part !== undefined);
  }

  private hasFeeder(channel: Channel, listener: Thread): boolean {
    for (const sender of channel.senders) {
      for (let thread: Thread | undefined = sender; thread; thread = thread.parent) {
        if (thread === listener || !this.flows(thread)) break;
        const bodies = thread.graph.redefined ? thread.namesakes : [thread];
        if (!bodies.every((body) => this.flows(body) && this.sendsForEver(body, channel))) continue;
        if (bodies.some((body) => this.surelyStarts(body))) return true;
      }
    }
    return false;
  }

  private sendsForEver(thread: Thread, channel: Channel): boolean {
    let known = this.feeders.get(channel);
    if (!known) this.feeders.set(channel, (known = new Map<Thread, boolean>()));
    if (!known.has(thread)) known.set(thread, this.sends(thread, channel, true));
    return known.get(thread)!;
  }

  private sends(thread: Thread, channel: Channel, forEver: boolean): boolean {
    const test = (at: number): boolean => {
      const step = thread.steps[at]!;
      if (step.kind !== 'spawn') return thread.channelAt.get(at) === channel;
      const child = thread.part.threads[step.thread]!;
      return child.waits.length === 0 && child.graph.name === null && this.sends(child, channel, false);
    };
    return alwaysMeets(thread.steps, thread.shape, test, forEver);
  }

  /** Lets each thread run on until it needs a cue that nobody has been found able to send. */
  private findReachable(roots: readonly Thread[]): void {
    const sent = new Map<Channel, Set<Thread>>();
    const held = new Map<Wait, number[]>();
    const queue: [Thread, number][] = roots.map((root) => [root, 0]);
    const isAnswerable = ({ isOpen, channels, thread }: Wait): boolean =>
      isOpen ||
      [...channels].some((channel) =>
        // Its own cue can answer a thread only through another copy of it, or under the `ordered` rule after another cue.
        [...(sent.get(channel) ?? [])].some(
          (sender) =>
            sender !== thread || thread.waits.length > 1 || (thread.graph.kind !== 'live_loop' && thread.parent),
        ),
      );
    while (queue.length > 0) {
      for (let item = queue.pop(); item; item = queue.pop()) {
        const [thread, at] = item;
        const step = thread.steps[at];
        let reached = this.reached.get(thread);
        if (!reached) this.reached.set(thread, (reached = new Uint8Array(thread.steps.length)));
        if (!step || reached[at]) continue;
        reached[at] = 1;
        const channel = step.kind === 'cue' ? thread.channelAt.get(at) : undefined;
        if (channel) sent.set(channel, (sent.get(channel) ?? new Set<Thread>()).add(thread));
        if (step.kind === 'spawn') queue.push([thread.part.threads[step.thread]!, 0]);
        const wait = step.kind === 'sync' ? thread.waitAt.get(at) : undefined;
        if (wait && !isAnswerable(wait)) held.set(wait, (held.get(wait) ?? []).concat(step.next));
        else for (const next of step.next) queue.push([thread, next]);
      }
      for (const [wait, next] of held) {
        if (!isAnswerable(wait)) continue;
        held.delete(wait);
        for (const at of next) queue.push([wait.thread, at]);
      }
    }
    for (const wait of held.keys()) this.starved.set(wait, { wait, since: undefined, wasAnswered: false, senders: [] });
    for (const [wait, stuck] of this.starved) {
      this.stuck.add(stuck);
      for (const thread of this.kinOf(wait)) {
        const first =
          thread === wait.thread
            ? undefined
            : thread.waits
                .slice(0, 16)
                .find((other) => held.has(other) && this.mayYetAnswer(thread, other.steps[0]!, wait));
        if (first) stuck.senders.push(this.starved.get(first)!);
      }
    }
  }
}
