// What Sonic Pi's functions need from the room that runs them.
import type { ClassSample, Fix, Opts, Press, SampleEvent, SyncRule } from '@tutti/protocol';
import type { Fraction } from '@tutti/time';
import type { Pattern } from '@tutti/scheduler';
import type { Worded } from '@tutti/words';
import type { CallSite, RProc, Value } from '../../ruby/index.ts';
import type { Notes } from '../values/tile.ts';
import type { Voice } from '../values/voice.ts';

/** A synthdef with the values to send to it. */
export type Sound =
  | { kind: 'synth'; name: string; opts: Opts }
  | { kind: 'sample'; name: string; player: string; opts: Opts; recording?: SampleEvent['recording'] };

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

export interface FiledCue {
  path: string;
  value: Value;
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

export interface Sounds<Thread> {
  start(by: Thread, site: CallSite, sound: Sound): Voice;
  /** Routes the thread through a new effect, unless the budget has no room. `tail` is in seconds. */
  openEffect(by: Thread, site: CallSite, name: string, opts: Opts, tail: number): Voice | undefined;
  closeEffect(by: Thread): void;
  control(by: Thread, site: CallSite, voice: Voice, opts: Opts): void;
  kill(by: Thread, site: CallSite, voice: Voice): void;
  midi(by: Thread, site: CallSite, name: string, args: (string | number)[]): void;
}

export interface Threads<Thread> {
  start(parent: Thread, request: ThreadRequest): void;
  /** Starts `passes` as the loop's thread, or hands the definition to the loop of that name. */
  defineLoop(parent: Thread, definition: LoopDefinition, passes: RProc): void;
  /** What a live loop plays next. Undefined ends it. */
  nextPass(loop: Thread): LoopDefinition | undefined;
  /** Runs a text as a program of its own, from the thread's time. */
  runCode(parent: Thread, site: CallSite, text: string): void;
}

export interface Cues<Thread> {
  send(by: Thread, site: CallSite, cue: CueToSend): void;
  /** Whether a `get` has to wait for earlier threads first. */
  mustWait(by: Thread, query: CueQuery): boolean;
  read(by: Thread, query: CueQuery): FiledCue | undefined;
  /** The cue that ended the thread's wait. */
  received(by: Thread): ReceivedCue;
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

export interface Keys<Thread> {
  listen(by: Thread): KeyListener;
  /** Has a thread that answers the keys play in real time, where there is no network in the way. */
  hurry(by: Thread): void;
}

export interface Log<Thread> {
  print(by: Thread, site: CallSite, text: string): void;
  /** Said once for each place in the code, however often it is reached. */
  warn(by: Thread, site: CallSite, code: string, words: Worded, fix?: Fix): void;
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
  drive: Value;
  scheduleAhead: Value;
}

export interface PartServices<Thread> {
  readonly sounds: Sounds<Thread>;
  readonly threads: Threads<Thread>;
  readonly cues: Cues<Thread>;
  readonly keys: Keys<Thread>;
  readonly log: Log<Thread>;
  readonly pulse: Pulse;
  /** The class's own, in the order of their files' names. */
  readonly samples: readonly ClassSample[];
  readonly settings: PartSettings;
  /** Is shown each written tile that a call makes or plays. */
  seeTile?(by: Thread, site: CallSite, notes: Notes): void;
  /** Is shown each sleep as it begins. */
  seeSleep?(by: Thread, until: Fraction): void;
}
