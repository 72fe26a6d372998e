import { nodeCost, ringingSeconds, soundLength } from '@tutti/instruments';
import type { KillEvent, Opts, SoundEvent } from '@tutti/protocol';
import { roomTime } from '@tutti/time';
import { msg, type Message } from '@tutti/words';
import type { CallSite } from '../ruby/index.ts';
import type { Sound, Sounds, Voice } from '../sonic/index.ts';
import type { PartLog } from './log.ts';
import type { PartState } from './part-state.ts';
import type { PartThread } from './part-thread.ts';
import { makeRoom, surelyFits, type BudgetedPart, type Shortage } from './budget.ts';
import { checkSize } from './limits.ts';
import { EffectNode, PlayedNode } from './nodes.ts';
import type { Stamp } from './stamp.ts';

const SHORTAGES: Record<Shortage, Message> = {
  part: msg(
    'This part has more sounds and effects going than a computer can keep up with, so some are cut short. Try shorter notes, and put with_fx around a loop, not inside it.',
  ),
  room: msg(
    'The room is full of sound and this part is using the most, so some of it is cut short. Try shorter notes, or fewer effects.',
  ),
};

/** A sound that would last longer is taken to end then, so that every time stays a number. */
const LONGEST_SOUND = 1e9;
/** An effect looks for ended sounds each time that it has gained this many. */
const PRUNE_EVERY = 64;

/** The innermost of these effects that has not been cut. */
function liveEffect(effect: EffectNode | undefined): EffectNode | undefined {
  while (effect?.isFreed) effect = effect.into;
  return effect;
}

/** Written out in full, because spreading objects would cost as much as all the rest of a note. */
function eventFor(sound: Sound, { node, into, stamp: { t, part, run, line, thread } }: PlayedNode): SoundEvent {
  const { name, opts } = sound;
  return sound.kind === 'synth'
    ? { kind: 'synth', t, part, run, line, thread, node, into: into?.node, name, opts }
    : {
        kind: 'sample',
        t,
        part,
        run,
        line,
        thread,
        node,
        into: into?.node,
        name,
        opts,
        player: sound.player,
        recording: sound.recording,
      };
}

interface Owner extends PartState {
  readonly log: PartLog;
}

/** The sounds and effects of one part, from their start until they are freed. */
export class PartSounds implements Sounds<PartThread>, BudgetedPart {
  /** Kept only where budgets apply. */
  readonly nodes: PlayedNode[] = [];
  private readonly effects = new Set<EffectNode>();

  constructor(private readonly part: Owner) {}

  start(by: PartThread, site: CallSite, sound: Sound): Voice {
    const { room } = this.part;
    const { name, opts } = sound;
    const start = by.time.value;
    const cost = this.costOf(sound.kind === 'sample' ? sound.player : name, opts);
    const fits = this.admit(by, site, cost);
    const into = liveEffect(by.effect);
    const stamp = this.stampAfter(by, site, into);
    const end = fits ? start + Math.min(soundLength(sound), LONGEST_SOUND) : start;
    const voice = new PlayedNode(room.nextNode++, name, start, end, cost, into, site, stamp);
    if (!fits) return voice;
    voice.isMute = opts.amp === 0;
    this.book(voice);
    if (into && into.voices.push(voice) % PRUNE_EVERY === 0)
      into.voices = into.voices.filter((kept) => kept.end >= this.part.reached);
    this.part.emit(eventFor(sound, voice));
    return voice;
  }

  openEffect(by: PartThread, site: CallSite, name: string, opts: Opts, tail: number): Voice | undefined {
    const cost = this.costOf(`fx_${name}`, opts);
    if (!this.admit(by, site, cost)) return undefined;
    const into = liveEffect(by.effect);
    const stamp = this.stampAfter(by, site, into);
    const effect = new EffectNode(this.part.room.nextNode++, name, by.time.value, Infinity, cost, into, site, stamp);
    effect.tail = tail;
    effect.ringing = ringingSeconds(name, opts);
    this.hold(into);
    this.effects.add(effect);
    this.book(effect);
    // The thread keeps its hold on the effects around, and takes them up again when the block ends.
    by.outerEffects.push(by.effect);
    by.effect = effect;
    this.part.emit({ ...stamp, kind: 'fx', name, opts, node: effect.node, into: into?.node });
    return effect;
  }

  closeEffect(by: PartThread): void {
    const { effect } = by;
    by.effect = by.outerEffects.pop();
    this.release(effect, by.time.value);
  }

  /** Moves a thread that is inside no `with_fx` of its own. */
  route(partThread: PartThread, effect: EffectNode | undefined): void {
    this.hold(effect);
    this.release(partThread.effect);
    partThread.effect = effect;
  }

  hold(effect: EffectNode | undefined): void {
    if (effect) effect.holders += 1;
  }

  release(effect: EffectNode | undefined, time = this.part.reached): void {
    if (!effect || --effect.holders > 0) return;
    effect.closedAt = Math.max(time, effect.start);
    this.planEnd(effect);
  }

  control(by: PartThread, site: CallSite, voice: Voice, opts: Opts): void {
    const node = this.owned(voice);
    if (!node) return;
    if (opts.amp) node.isMute = false;
    if (node instanceof EffectNode && 'room' in opts) node.ringing = node.silentFrom = Infinity;
    this.part.emit({
      ...this.stampAfter(by, site, node),
      kind: 'control',
      node: node.node,
      name: node.name,
      of: node.stamp.t,
      opts,
    });
  }

  kill(by: PartThread, site: CallSite, voice: Voice): void {
    const node = this.owned(voice);
    if (node) this.end(node, by.time.value, this.stampAfter(by, site, node), 'code');
  }

  /** A `kill` for a thread that is ending, which no limit can refuse. */
  letGo(by: PartThread, site: CallSite, voice: Voice): void {
    const node = voice as PlayedNode;
    this.end(node, by.time.value, this.stampAfter(by, site, node), 'code');
  }

  midi(by: PartThread, site: CallSite, name: string, args: (string | number)[]): void {
    this.part.spend('messages');
    this.part.emit({ ...this.part.log.stamp(by, site), kind: 'midi', name, args });
  }

  cut(node: PlayedNode, time: number, reason: Shortage): void {
    const stamp = { ...node.stamp, t: roomTime(time + node.lead) };
    this.end(node, time, stamp, 'budget');
    this.part.log.warnAt(stamp, node.site, 'over-budget', SHORTAGES[reason]);
  }

  retire(effect: EffectNode, time: number): void {
    this.end(effect, time, { ...effect.stamp, t: roomTime(time + effect.lead) }, 'spent');
  }

  /** Ends the sounds that these threads started, as soon as the network allows. */
  silenceThreads(ids: ReadonlySet<number>): void {
    const { soonest } = this.part.room;
    for (const node of this.nodes) {
      if (node instanceof EffectNode || !ids.has(node.stamp.thread) || node.end + node.lead <= soonest) continue;
      const t = roomTime(Math.max(soonest, node.stamp.t));
      this.end(node, t - node.lead, { ...node.stamp, t }, 'code');
    }
  }

  /** After a `silence`, which ends every node without a `kill`. */
  forget(): void {
    for (const effect of this.effects) this.free(effect);
    this.dropEndedBy(Infinity);
  }

  /** A node that came with a classmate's cue is not this part's to change. */
  private owned(voice: Voice): PlayedNode | undefined {
    this.part.spend('messages');
    const node = voice as PlayedNode;
    return node.stamp.part === this.part.id ? node : undefined;
  }

  /** `use_real_time` cannot get an event out before the node that it goes through or is about. */
  private stampAfter(by: PartThread, site: CallSite, node: PlayedNode | undefined): Stamp {
    const stamp = this.part.log.stamp(by, site);
    if (node && stamp.t < node.stamp.t && by.time.value >= node.start) stamp.t = node.stamp.t;
    return stamp;
  }

  private costOf(synthdef: string, opts: Opts): number {
    const { budget } = this.part.room;
    return budget ? nodeCost(synthdef, opts, budget) : 0;
  }

  private admit(by: PartThread, site: CallSite, cost: number): boolean {
    const { room, log, reached, group } = this.part;
    this.part.spend('sounds');
    if (!room.budget) return true;
    this.dropEndedBy(reached);
    checkSize('booked', this.nodes.length);
    group.load += this.nodes.length / 20_000;
    if (surelyFits(room.booked, cost, room.budget)) return true;

    const reason = makeRoom(room.budgeted, { part: this, time: by.time.value, cost }, room.budget);
    if (reason) log.warn(by, site, 'over-budget', SHORTAGES[reason]);
    return !reason;
  }

  private book(node: PlayedNode): void {
    const { budget, booked } = this.part.room;
    if (!budget) return;
    this.nodes.push(node);
    booked.cost += node.cost;
    booked.nodes += 1;
  }

  private dropEndedBy(time: number): void {
    const { nodes } = this;
    const { booked } = this.part.room;
    let kept = 0;
    for (let at = 0; at < nodes.length; at++) {
      const node = nodes[at]!;
      if (node.end + node.lead > time) nodes[kept++] = node;
      else booked.cost -= node.cost;
    }
    booked.nodes -= nodes.length - kept;
    nodes.length = kept;
  }

  private end(node: PlayedNode, time: number, stamp: Stamp, cause: KillEvent['cause']): void {
    this.part.emit({ ...stamp, kind: 'kill', node: node.node, name: node.name, of: node.stamp.t, cause });
    this.endWithContents(node, time);
    if (node.into?.holders === 0) this.planEnd(node.into);
  }

  private endWithContents(node: PlayedNode, time: number): void {
    node.end = Math.min(node.end, time);
    if (!(node instanceof EffectNode) || node.isFreed) return;
    for (const voice of node.voices) voice.end = Math.min(voice.end, time);
    const hasInner = node.holders > 0;
    this.free(node);
    if (hasInner) for (const inner of this.effects) if (inner.into === node) this.endWithContents(inner, time);
    this.release(node.into, time);
  }

  private planEnd(effect: EffectNode): void {
    if (effect.isFreed) return;
    const { room } = this.part;
    if (effect.timer) room.scheduler.end(effect.timer);
    const quiet = effect.voices.reduce(
      (latest, { end, lead }) => Math.max(latest, end + lead - effect.lead),
      effect.closedAt,
    );
    const time = (effect.end = quiet + effect.tail);
    effect.silentFrom = quiet + effect.ringing;
    effect.timer = room.at(time, () => this.retire(effect, time));
  }

  private free(effect: EffectNode): void {
    effect.isFreed = true;
    effect.voices = [];
    this.effects.delete(effect);
    if (effect.timer) this.part.room.scheduler.end(effect.timer);
  }
}
