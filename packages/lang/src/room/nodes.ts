import type { NodeId } from '@tutti/protocol';
import type { Thread } from '@tutti/scheduler';
import type { CallSite } from '../ruby/index.ts';
import type { Voice } from '../sonic/index.ts';
import type { Stamp } from './stamp.ts';

/** A sound or an effect that a part has started. Times are virtual seconds. */
export class PlayedNode implements Voice {
  /** It has `amp: 0`, so far. */
  isMute = false;

  constructor(
    readonly node: NodeId,
    readonly name: string,
    readonly start: number,
    public end: number,
    /** In beeps. */
    readonly cost: number,
    readonly into: EffectNode | undefined,
    readonly site: CallSite,
    readonly stamp: Stamp,
  ) {}

  /** Seconds from its virtual times to when they are heard. */
  get lead(): number {
    return this.stamp.t - this.start;
  }

  soundsAt(time: number): boolean {
    return this.start <= time && time < this.end;
  }
}

/** An effect is open while threads are in it, then rings on for its tail after its last sound, and is then freed. */
export class EffectNode extends PlayedNode {
  /** The threads and inner effects that can still send sound into it. */
  holders = 1;
  tail = 0;
  /** The part of its tail that can be heard. */
  ringing = Infinity;
  /** When that ends, once it has no holders. */
  silentFrom = Infinity;
  /** When its last holder let go. */
  closedAt = 0;
  /** Its sounds, among them some that have ended. */
  voices: PlayedNode[] = [];
  timer: Thread | undefined;
  isFreed = false;
}
