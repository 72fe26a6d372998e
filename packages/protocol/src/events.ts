import type { Diagnostic } from './diagnostic.ts';
import type { RoomTime } from '@tutti/time';

export type PartId = string;

/** Names a sound or an effect. No two in a room share one, and it seeds the sound's noise. */
export type NodeId = number;

/** The values sent to a synthdef's controls, after tempo scaling. */
export type Opts = Record<string, number>;

interface Stamped {
  /** When it is heard: virtual time plus the schedule-ahead time. */
  t: RoomTime;
  part: PartId;
  /** The run that holds the code which made it, and its line in that run's text. */
  run?: number;
  line?: number;
  /** The `ThreadStatus.id` of the thread that made it. */
  thread?: number;
}

interface NewNode extends Stamped {
  node: NodeId;
  opts: Opts;
  /** The effect that it sounds through. Without one it goes straight to its part's channel. */
  into?: NodeId;
}

/** `name` is the synthdef's, without `sonic-pi-`. */
export interface SynthEvent extends NewNode {
  kind: 'synth';
  name: string;
}

export interface SampleEvent extends NewNode {
  kind: 'sample';
  name: string;
  player: string;
  /** Present for one of the class's own samples. */
  recording?: { id: string; seconds: number };
}

/** Opens an effect, which lasts until a `kill` names it. `name` is the synthdef's, without `sonic-pi-fx_`. */
export interface FxEvent extends NewNode {
  kind: 'fx';
  name: string;
}

interface AboutNode extends Stamped {
  node: NodeId;
  /** The node's own name, and when it began. */
  name?: string;
  of?: RoomTime;
}

export interface ControlEvent extends AboutNode {
  kind: 'control';
  opts: Opts;
}

/** Ends a sound, or an effect with all that sounds through it. A node that has ended already is no error. */
export interface KillEvent extends AboutNode {
  kind: 'kill';
  /** `code` is the program's own `kill`; `spent` an effect whose tail has died away; `budget` a cut. */
  cause: 'code' | 'spent' | 'budget';
}

/** Fades out all of a part's nodes, and cancels those of its earlier-numbered events that are due from `t` on. */
export interface SilenceEvent extends Stamped {
  kind: 'silence';
}

/** Sets a part's channel. The level is 0 to 1, and 1 until it is set. */
export interface ChannelEvent extends Stamped {
  kind: 'channel';
  level: number;
}

export interface MidiEvent extends Stamped {
  kind: 'midi';
  name: string;
  args: (string | number)[];
}

export interface PrintEvent extends Stamped {
  kind: 'print';
  text: string;
}

export interface ProblemEvent extends Stamped {
  kind: 'warning' | 'error';
  diagnostic: Diagnostic;
}

/** A cue was sent. The room's own `:beat` and `:bar` are not reported. */
export interface CueEvent extends Stamped {
  kind: 'cue';
  name: string;
}

/** A waiting thread took a cue. `from` is absent for the room's own cues. */
export interface SyncEvent extends Stamped {
  kind: 'sync';
  name: string;
  from?: { part: PartId; thread: number };
}

/** The events that change what is heard. */
export type SoundEvent = SynthEvent | SampleEvent | FxEvent | ControlEvent | KillEvent | SilenceEvent | ChannelEvent;

export type RoomEvent = SoundEvent | MidiEvent | PrintEvent | ProblemEvent | CueEvent | SyncEvent;

/** An event as a room sends it: `seq` counts up from 1 without gaps. */
export type Numbered<Event extends RoomEvent = RoomEvent> = Event & { seq: number };

const SOUND_KINDS: ReadonlySet<RoomEvent['kind']> = new Set<SoundEvent['kind']>([
  'synth',
  'sample',
  'fx',
  'control',
  'kill',
  'silence',
  'channel',
]);

export function isSoundEvent<Event extends RoomEvent>(event: Event): event is Event & SoundEvent {
  return SOUND_KINDS.has(event.kind);
}
