import { phrase, type Worded } from '@tutti/words';
import type { RoomTime } from '@tutti/time';
import type { ClassSample } from './class-samples.ts';
import type { Diagnostic } from './diagnostic.ts';
import type { Numbered, PartId } from './events.ts';
import type { BeatGrid, PartStatus, RoomSettings } from './status.ts';

export type Role = 'teacher' | 'pupil';

export interface Person {
  role: Role;
  id: string;
  name: string;
}

/** What a browser plays: the whole room, its own part, or nothing. */
export type Speaker = 'room' | 'own' | 'off';

export const NAME_LIMIT = 30;
export const TITLE_LIMIT = 60;
export const CLASS_SIZE_LIMIT = 200;
export const LEAST_PASSWORD = 8;
/** How long a deleted piece, task, room or class can be brought back. */
export const BIN_DAYS = 30;
/** A pupil who has had one error for this long is shown to the teacher as stuck. */
export const STUCK_SECONDS = 120;

/** Two of these are shown to a pupil who asks to be let in, and to their teacher. */
export const PICTURES = [
  'cat',
  'dog',
  'fish',
  'bird',
  'rabbit',
  'turtle',
  'snail',
  'apple',
  'rocket',
  'star',
  'moon',
  'sun',
  'umbrella',
  'guitar',
  'crown',
  'bike',
] as const;
export type Picture = (typeof PICTURES)[number];

/** Characters in a part. It is well above what will run, so that an over-long program can be kept and trimmed. */
export const PART_TEXT_LIMIT = 500_000;

export const SETTING_RANGES = {
  bpm: { min: 20, max: 300 },
  barLength: { min: 1, max: 16 },
  scheduleAhead: { min: 0.2, max: 3 },
} as const;

/** How the teacher runs the lesson. */
export interface RoomRules {
  /** The most that a pupil's speaker plays. */
  pupilSpeaker: Speaker;
  /** No pupil can write or run. */
  locked: boolean;
  /** A pupil's Run waits for the teacher. */
  approval: boolean;
  /** No pupil can come in. */
  closed: boolean;
  /** The part on the projector. */
  spotlight: PartId | null;
}

export interface RoomView {
  id: string;
  name: string;
  classId: string;
  className: string;
  joinCode: string;
  settings: RoomSettings;
  rules: RoomRules;
  /** It is one pupil's own space, outside lessons, and plays only in their browser. */
  personal?: true;
}

/** How many of a run's errors are marked. */
export const ERRORS_KEPT = 5;

/** An error of a part's latest run. `run` is absent when the run was refused. */
export interface RunError {
  run?: number;
  diagnostic: Diagnostic;
}

/** What the teacher sets for one part. */
export interface PartControls {
  /** 0 to 1. */
  level: number;
  muted: boolean;
  solo: boolean;
  /** Its author cannot write or run. */
  locked: boolean;
  /** Pupils with the same number can change each other's parts, and hear them as their own. */
  band: number | null;
  /** Its author has been put out of the room. The text is kept. */
  removed: boolean;
}

export interface PartView extends PartControls {
  id: PartId;
  author: Person;
  /** Counts from 0 in the order of joining, and picks the colour. */
  seat: number;
  /** Whether all classmates may edit and run it. */
  shared: boolean;
  present: boolean;
  handUp: boolean;
  /** The number of a Run that waits for the teacher. */
  awaiting: number | null;
  errors: RunError[];
  /** The other parts that had a `sync` which this one answers, when any part was last run. */
  followers: { part: PartId; cue: string }[];
  /** The error that its author has had in front of them for minutes. */
  stuck?: Worded & { line: number; since: RoomTime };
}

/** What a part is playing, under its author's name. */
export interface PartSource {
  id: PartId;
  name: string;
  source: string;
}

/** The start of a part's text, for the teacher's desk. */
export interface Glance {
  part: PartId;
  text: string;
}

/** Stands among a version's authors for one who has been erased. */
export const ERASED_AUTHOR = phrase('Someone who has left');

/** A state of one workspace. `authors` made it from the version before. */
export interface TextVersion {
  id: string;
  workspace: number;
  authors: string[];
  /** An ISO date. */
  at: string;
}

/** Sounds that are worth loading before they are played. */
export interface SoundNeeds {
  synths: string[];
  fx: string[];
  samples: string[];
  /** The ids of the class's own samples. */
  recordings?: string[];
}

/**
 * Why a browser is not playing with the room. `struggling`: it has lately lost notes or broken its sound.
 * `out-of-time`: it cannot find the room's time. `no-sound`: its sound waits for a tap, is stuck or did not load.
 */
export const DEVICE_TROUBLES = ['struggling', 'out-of-time', 'no-sound'] as const;
export type DeviceTrouble = (typeof DEVICE_TROUBLES)[number];

/** By the part whose author sits at that browser. */
export type DeviceTroubles = Partial<Record<PartId, DeviceTrouble>>;

/** All that a browser needs on entering a room, or on coming back to it. */
export interface Welcome {
  /** Names this waking of the room. Room time and event numbers start again with each. */
  epoch: string;
  /** Stands for the parts that this browser is sent. It gives it back when it enters again. */
  hearing: string;
  you: Person;
  room: RoomView;
  parts: PartView[];
  status: PartStatus[];
  grid?: BeatGrid;
  /** Seconds between an ordinary note's sending and its hearing: the room's setting, or more if its browsers need it. */
  timeInHand: number;
  needs: SoundNeeds;
  /** The number of the latest `needs` broadcast, all of which `needs` includes. */
  hint: number;
  /** For the teacher alone. */
  troubles?: DeviceTroubles;
  samples: ClassSample[];
  /** The number of the room's latest event, whether or not this browser is sent it. */
  seq: number;
  /** If true, `events` are just those that the browser missed. If not, they are all that sound or are still to come. */
  continues: boolean;
  events: Numbered[];
}

/** The events after number `after`, up to number `seq`, without those that this browser may not play. */
export interface EventBatch {
  after: number;
  seq: number;
  events: Numbered[];
}
