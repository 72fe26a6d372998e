import type { SyncRule } from '@tutti/protocol';
import type { Group } from '@tutti/scheduler';
import type { Fraction } from '@tutti/time';
import { RArray, type CallSite, type Value } from '../ruby/index.ts';
import {
  asWritten,
  nameInPath,
  type CueQuery,
  type Cues,
  type CueToSend,
  type FiledCue,
  type ReceivedCue,
} from '../sonic/index.ts';
import type { PartKeys } from './keys.ts';
import type { PartLog } from './log.ts';
import type { PartState } from './part-state.ts';
import type { PartThread } from './part-thread.ts';
import { checkSize } from './limits.ts';
import type { Room } from './room.ts';
import type { PartSounds } from './sounds.ts';

/** A live loop's own cue comes before everything else in its instant. */
const LOOP_PRIORITY = -100;
const REMEMBERED_NAMES = 256;

interface CueWithSender extends ReceivedCue {
  /** A key's cue has no sender. */
  from?: { part: string; thread: number };
}

/** How long a part has been sending a name, and from which thread. */
interface Sending {
  since: number;
  last: number;
  by: PartThread;
}

interface Owner extends PartState {
  readonly room: Room<Owner>;
  readonly log: PartLog;
  readonly sounds: PartSounds;
  readonly keys: PartKeys;
  readonly cues: PartCues;
}

/** The cues of one part: whom its `sync`s hear, and what its `get`s see. */
export class PartCues implements Cues<PartThread> {
  private readonly sending = new Map<string, Sending>();

  constructor(private readonly part: Owner) {}

  get nameCount(): number {
    return this.part.group.history.nameCount;
  }

  setRule(rule: SyncRule): void {
    this.part.group.rule = rule;
  }

  send(by: PartThread, site: CallSite, { path, name, kind, value }: CueToSend): void {
    const { part } = this;
    if (kind !== 'live_loop') part.spend('cues');
    checkSize('names', this.nameCount);
    this.noteSending(name, by);
    const from = { part: part.id, thread: by.thread.id };
    const envelope: CueWithSender = { value, bpm: by.tempo && by.bpm, beat: by.beat, from };
    part.room.scheduler.cue(by.thread, path, envelope, {
      priority: kind === 'live_loop' ? LOOP_PRIORITY : 0,
      lasting: kind === 'set',
    });
    if (part.room.reportsCues) part.emit({ kind: 'cue', ...part.log.stamp(by, site), name: asWritten(name) });
  }

  /** A plain name means the part's own if its code can send one, else the room's, else a classmate's. */
  listen(partThread: PartThread, site: CallSite, query: CueQuery): void {
    const { room, group, declared } = this.part;
    const { name, part: wanted, pattern } = query;
    partThread.awaiting = { query, site };
    this.part.keys.notice(partThread, query);
    if (wanted !== undefined) {
      return room.scheduler.sync(partThread.thread, {
        pattern,
        hears: (from) => from === this.partCalled(wanted)?.group,
      });
    }
    if (name === undefined || declared.canSend(name) || this.sendingAt(name, partThread.time))
      return room.scheduler.sync(partThread.thread, { pattern });
    if ((name === 'beat' || name === 'bar') && room.options.roomCues !== false) {
      const time = room.metre.next(name, partThread.time, partThread.pulsesTaken.get(name)?.equals(partThread.time));
      partThread.awaiting.pulse = {
        value: Object.assign(new RArray([]), { frozen: true }),
        bpm: undefined,
        beat: room.beatAt(time).value,
      };
      room.scheduler.sleepUntil(partThread.thread, time, true);
      return;
    }
    const hears = (from: Group, time: Fraction): boolean =>
      from === group || from === this.longestSender(name, time)?.by.part.group;
    room.scheduler.sync(partThread.thread, { pattern, hears });
  }

  received(by: PartThread): ReceivedCue {
    const { part } = this;
    const { query, site, pulse } = by.awaiting!;
    by.awaiting = undefined;
    if (pulse) by.pulsesTaken.set(query.name!, by.time);
    const cue = pulse ? undefined : by.thread.received!;
    const envelope = cue?.value as CueWithSender | undefined;
    if (envelope && !envelope.from) part.keys.hurry(by);
    if (part.room.reportsCues) {
      const name = asWritten(cue ? nameInPath(cue.name) : query.name!);
      part.emit({ kind: 'sync', ...part.log.stamp(by, site), name, ...(envelope?.from && { from: envelope.from }) });
    }
    return envelope ?? pulse!;
  }

  mustWait(by: PartThread, query: CueQuery): boolean {
    const owner = this.ownerOf(query);
    if (owner !== this.part) return owner !== undefined && !by.warpedFrom;
    return !by.hasForked && !by.warpedFrom && owner.room.scheduler.mayBePreceded(by.thread);
  }

  settle(partThread: PartThread, query: CueQuery): void {
    this.part.room.scheduler.settle(partThread.thread, this.ownerOf(query)?.group);
  }

  read(by: PartThread, query: CueQuery): FiledCue | undefined {
    this.part.keys.notice(by, query);
    const owner = this.ownerOf(query);
    const cue = owner?.room.scheduler.read(by.thread, query.pattern, owner.group);
    return cue && { path: cue.name, value: (cue.value as CueWithSender).value };
  }

  /** Whether a thread waits for a cue that no thread which can go on has been sending. */
  isStuck(partThread: PartThread): boolean {
    const seen = new Set<PartThread>();
    for (
      let waiter: PartThread | undefined = partThread;
      waiter && !seen.has(waiter);
      waiter = waiter.part.cues.senderFor(waiter)
    ) {
      if (!waiter.isBlocked) return false;
      seen.add(waiter);
    }
    return true;
  }

  forget(): void {
    this.sending.clear();
    this.part.group.history.clear();
  }

  *values(): Iterable<Value> {
    for (const { value } of this.part.group.history.cues()) yield (value as CueWithSender).value;
  }

  senderFor(waiter: PartThread): PartThread | undefined {
    const { query } = waiter.awaiting!;
    const owner = this.ownerOf(query)?.cues;
    const name =
      query.name ??
      [...(owner?.sending.keys() ?? [])].find((sent) =>
        ['', '/cue/', '/set/', '/live_loop/'].some((start) => query.pattern.matches(start + sent)),
      );
    if (name === undefined) return undefined;
    const sender = (
      owner?.sendingAt(name, waiter.time) ??
      (waiter.thread.listening?.hears && query.part === undefined ? this.longestSender(name, waiter.time) : undefined)
    )?.by;
    return sender?.hasEnded ? undefined : sender;
  }

  private ownerOf({ part }: CueQuery): Owner | undefined {
    return part === undefined ? this.part : this.partCalled(part);
  }

  private partCalled(name: string): Owner | undefined {
    const { parts } = this.part.room;
    const wanted = name.trim().toLowerCase();
    return parts.get(name) ?? [...parts.values()].find((part) => part.name.toLowerCase() === wanted);
  }

  private noteSending(name: string, by: PartThread): void {
    const now = by.time.value;
    const sending = this.sendingAt(name, by.time);
    if (sending) {
      sending.last = now;
      sending.by = by.kind === 'thread' && by.leader.kind === 'live_loop' ? by.leader : by;
      return;
    }
    if (this.sending.size >= REMEMBERED_NAMES) {
      const [stalest] = [...this.sending].reduce((a, b) => (b[1].last < a[1].last ? b : a));
      this.sending.delete(stalest);
    }
    this.sending.set(name, { since: now, last: now, by });
  }

  /** A part is sending a name while the thread that last sent it lives. */
  private sendingAt(name: string, time: Fraction): Sending | undefined {
    const sending = this.sending.get(name);
    return sending && (!sending.by.hasEnded || sending.last >= time.value) ? sending : undefined;
  }

  private longestSender(name: string, time: Fraction): Sending | undefined {
    let longest: Sending | undefined;
    for (const part of this.part.room.parts.values()) {
      const sending = part === this.part ? undefined : part.cues.sendingAt(name, time);
      if (sending && (!longest || sending.since < longest.since)) longest = sending;
    }
    return longest;
  }
}
