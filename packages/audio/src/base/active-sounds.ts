import { soundLength } from '@tutti/instruments';
import type {
  ChannelEvent,
  ControlEvent,
  FxEvent,
  NodeId,
  PartId,
  SampleEvent,
  SoundEvent,
  SynthEvent,
} from '@tutti/protocol';

export type NodeEvent = SynthEvent | SampleEvent | FxEvent;

export const startsNode = (event: SoundEvent): event is NodeEvent =>
  event.kind === 'synth' || event.kind === 'sample' || event.kind === 'fx';

/** A note, sample or effect, with what has been done to it since it began. */
export interface ActiveSound {
  readonly event: NodeEvent;
  /** In room time. */
  readonly end: number;
  controls: ControlEvent[];
}

/** Enough to follow a slide in progress. Of older controls, only the last to set each opt is kept. */
const RECENT_CONTROLS = 8;

function thinned(controls: ControlEvent[]): ControlEvent[] {
  const lastToSet = new Map<string, ControlEvent>();
  const older = controls.slice(0, -RECENT_CONTROLS);
  for (const control of older) for (const name in control.opts) lastToSet.set(name, control);
  const kept = new Set(lastToSet.values());
  return [...older.filter((control) => kept.has(control)), ...controls.slice(-RECENT_CONTROLS)];
}

/** What sounds in a room, worked out from its events alone. They are applied in order of time. */
export class ActiveSounds {
  /** In the order in which they began. */
  readonly sounds = new Map<NodeId, ActiveSound>();
  readonly channels = new Map<PartId, ChannelEvent>();

  /** Gives the new sound, or nothing if it is there already. */
  begin(event: NodeEvent): ActiveSound | undefined {
    if (this.sounds.has(event.node)) return undefined;
    const sound = { event, end: event.t + soundLength(event), controls: [] };
    this.sounds.set(event.node, sound);
    return sound;
  }

  /** Gives the sounds that the event ends. */
  change(event: Exclude<SoundEvent, NodeEvent>): ActiveSound[] {
    if (event.kind === 'silence') return this.remove((sound) => sound.event.part === event.part);
    if (event.kind === 'channel') {
      this.channels.set(event.part, event);
      return [];
    }
    const sound = this.sounds.get(event.node);
    if (!sound) return [];
    if (event.kind === 'control') {
      if (sound.controls.push(event) % (4 * RECENT_CONTROLS) === 0) sound.controls = thinned(sound.controls);
      return [];
    }
    const ended = sound.event.kind === 'fx' ? this.allThrough(sound) : [sound];
    for (const { event } of ended) this.sounds.delete(event.node);
    return ended;
  }

  remove(isOver: (sound: ActiveSound) => boolean): ActiveSound[] {
    const over = [...this.sounds.values()].filter(isOver);
    for (const { event } of over) this.sounds.delete(event.node);
    return over;
  }

  private allThrough(effect: ActiveSound): ActiveSound[] {
    const found = new Set([effect]);
    for (const { event } of found) {
      if (event.kind !== 'fx') continue;
      for (const sound of this.sounds.values()) if (sound.event.into === event.node) found.add(sound);
    }
    return [...found];
  }
}

/** Whether a `silence` cancels an event that came before it. A part's level outlasts its music. */
export const isCancelledBy = (silence: SoundEvent, event: SoundEvent): boolean =>
  event.part === silence.part && event.t >= silence.t && event.kind !== 'channel';
