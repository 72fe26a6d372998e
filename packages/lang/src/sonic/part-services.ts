// What Sonic Pi's functions need from the room that runs them.
import type { ClassSample, Fix, NodeId, Opts, Press, SampleEvent, SyncRule } from '@tutti/protocol';
import type { Fraction } from '@tutti/time';
import type { Pattern } from '@tutti/scheduler';
import type { CallSite, RProc, Value } from '../ruby/index.ts';
import type { Notes } from '../tiles/value.ts';
import type { SonicThread } from './sonic-thread.ts';

/** A synthdef with the values to send to it. */
export type Sound =
  | { kind: 'synth'; name: string; opts: Opts }
  | { kind: 'sample'; name: string; player: string; opts: Opts; recording?: SampleEvent['recording'] };

/** A sound or an effect that has been started. Times are virtual seconds. */
export interface Voice {
  readonly node: NodeId;
  readonly name: string;
  readonly start: number;
  /** When it falls silent: Infinity for an effect that is still open. */
  readonly end: number;
}

/** What a `sync` or a `get` asks for. */
export interface CueQuery {
  pattern: Pattern;
  /** The plain name, when it has no wildcard: `drums` for `:drums` and for "/live_loop/drums". */
  name: string | undefined;
  /** As the program wrote it. */
  label: string;
  /** The author's name given as `part:`. */
  part?: string;
}

export interface CueToSend {
  path: string;
  /** The plain name in the path. */
  name: string;
  kind: 'cue' | 'set' | 'live_loop';
  value: Value;
}

/** A cue as its listener gets it. */
export interface ReceivedCue {
  value: Value;
  /** The sender's own tempo, if it had one. */
  bpm: number | undefined;
  beat: number;
}

/** What a thread can suspend itself for. */
export type Wait =
  | { for: 'time'; until: Fraction; isZero: boolean; followsTempo: boolean; site: CallSite }
  | { for: 'actual time'; seconds: number; site: CallSite }
  | { for: 'cue'; query: CueQuery; site: CallSite }
  /** For the threads that come before it in this instant, so that a `get` sees what they set. */
  | { for: 'earlier threads'; query: CueQuery; site: CallSite }
  /** For a press or a new run, or until a time if that comes first. */
  | { for: 'keys'; until: Fraction | undefined; followsTempo: boolean; site: CallSite }
  | { for: 'nothing more' };

export interface ThreadRequest {
  site: CallSite;
  body: RProc;
  /** At most one thread of a name runs at a time. */
  name?: string;
  seed?: number;
  /** It ends when this sound does. */
  during?: Voice;
}

/** One `live_loop` statement. A running loop takes its passes from the latest. */
export interface LoopDefinition {
  /** A `live_loop`, a `tile_loop` or a `live_tiles`. */
  kind: 'code' | 'tiles' | 'keys';
  name: string;
  site: CallSite;
  body: RProc;
  autoCue: boolean;
  seed: number | undefined;
  /** Its tempo came with a cue, and so outlasts a new run. */
  takesTempo: boolean;
}

export interface Sounds {
  start(by: SonicThread, site: CallSite, sound: Sound): Voice;
  /** Routes the thread through a new effect, unless the budget has no room. `tail` is in seconds. */
  openEffect(by: SonicThread, site: CallSite, name: string, opts: Opts, tail: number): Voice | undefined;
  closeEffect(by: SonicThread): void;
  control(by: SonicThread, site: CallSite, voice: Voice, opts: Opts): void;
  kill(by: SonicThread, site: CallSite, voice: Voice): void;
  midi(by: SonicThread, site: CallSite, name: string, args: (string | number)[]): void;
}

export interface Threads {
  start(parent: SonicThread, request: ThreadRequest): void;
  /** Starts `passes` as the loop's thread, or hands the definition to the loop of that name. */
  defineLoop(parent: SonicThread, definition: LoopDefinition, passes: RProc): void;
  /** What a live loop plays next. Undefined ends it. */
  nextPass(loop: SonicThread): LoopDefinition | undefined;
  /** Runs a text as a program of its own, from the thread's time. */
  runCode(parent: SonicThread, site: CallSite, text: string): void;
}

export interface Cues {
  send(by: SonicThread, site: CallSite, cue: CueToSend): void;
  /** Whether a `get` has to wait for earlier threads first. */
  mustWait(by: SonicThread, query: CueQuery): boolean;
  read(by: SonicThread, query: CueQuery): ReceivedCue | undefined;
  /** The cue that ended the thread's wait. */
  received(by: SonicThread): ReceivedCue;
  setRule(rule: SyncRule): void;
  /** How many names a wildcard has to be tried against. */
  readonly nameCount: number;
}

/** One thread's share of the keys. */
export interface KeyListener {
  /** The presses since it last asked. At first, the keys that are down. */
  take(): Press[];
  /** Its last wait ended before its time. */
  readonly wasWoken: boolean;
  /** The sounds to end if the thread does. */
  readonly held: Set<Voice>;
}

export interface Keys {
  listen(by: SonicThread): KeyListener;
  /** Has a thread that answers the keys play in real time, where there is no network in the way. */
  hurry(by: SonicThread): void;
}

export interface Log {
  print(by: SonicThread, site: CallSite, text: string): void;
  /** Said once for each place in the code, however often it is reached. */
  warn(by: SonicThread, site: CallSite, code: string, message: string, fix?: Fix): void;
}

/** The room's shared beat. */
export interface Pulse {
  beatLength(time: Fraction): Fraction;
  after(time: Fraction, beats: Fraction): Fraction;
  beatAt(time: Fraction): Fraction;
  /** Returns false where programs may not change the room's tempo. */
  request(bpm: number, time: Fraction): boolean;
  readonly scheduleAhead: number;
  readonly tempoLock: boolean;
}

/** Settings that hold for a whole part. */
export interface PartSettings {
  cents: number;
  /** Only reported back: a program never sets a listener's volume or the room's schedule-ahead time. */
  volume: Value;
  scheduleAhead: Value;
}

export interface PartServices {
  readonly sounds: Sounds;
  readonly threads: Threads;
  readonly cues: Cues;
  readonly keys: Keys;
  readonly log: Log;
  readonly pulse: Pulse;
  /** The class's own, in the order of their files' names. */
  readonly samples: readonly ClassSample[];
  readonly settings: PartSettings;
  /** Is shown each written tile that a call makes or plays. */
  readonly seeTile?: (by: SonicThread, site: CallSite, notes: Notes) => void;
}
