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
export const LEAST_PASSWORD = 8;

/** Characters in a part. It is well above what will run, so that an over-long program can be kept and trimmed. */
export const PART_TEXT_LIMIT = 500_000;

export const SETTING_RANGES = {
  bpm: { min: 20, max: 300 },
  barLength: { min: 1, max: 16 },
  scheduleAhead: { min: 0.2, max: 3 },
} as const;

export interface RoomView {
  id: string;
  name: string;
  className: string;
  joinCode: string;
  settings: RoomSettings;
  /** What a pupil's browser plays until the pupil chooses. */
  pupilSpeaker: Speaker;
}

/** How many of a run's errors are marked. */
export const ERRORS_KEPT = 5;

/** An error of a part's latest run. `run` is absent when the run was refused. */
export interface RunError {
  run?: number;
  diagnostic: Diagnostic;
}

export interface PartView {
  id: PartId;
  author: Person;
  /** Counts from 0 in the order of joining, and picks the colour. */
  seat: number;
  /** Whether classmates may edit and run it. */
  shared: boolean;
  present: boolean;
  errors: RunError[];
}

/** Sounds that are worth loading before they are played. */
export interface SoundNeeds {
  synths: string[];
  fx: string[];
  samples: string[];
}

/** All that a browser needs on entering a room, or on coming back to it. */
export interface Welcome {
  /** Names this waking of the room. Room time and event numbers start again with each. */
  epoch: string;
  you: Person;
  room: RoomView;
  parts: PartView[];
  status: PartStatus[];
  grid?: BeatGrid;
  needs: SoundNeeds;
  /** The number of the room's latest event. */
  seq: number;
  /** If true, `events` are just those that the browser missed. If not, they are all that sound or are still to come. */
  continues: boolean;
  events: Numbered[];
}

export const isAuthor = (person: Person, part: Pick<PartView, 'author'>): boolean => part.author.id === person.id;

/** Whether a member of a part's room may write, run and stop it. The server enforces this; the page only reflects it. */
export const mayEdit = (person: Person, part: Pick<PartView, 'author' | 'shared'>): boolean =>
  person.role === 'teacher' || isAuthor(person, part) || part.shared;

const PART_HUES = [215, 20, 145, 290, 45, 340, 180, 260, 95, 0, 195, 315];

/** A part's colour, as a hue. Seats that are side by side are far apart on the colour wheel. */
export const seatHue = (seat: number): number =>
  ((PART_HUES[seat % PART_HUES.length] ?? 0) + 9 * Math.floor(seat / PART_HUES.length)) % 360;

/** A join code as people read it out: `BCDF-GHJK`. */
export const spacedCode = (code: string): string => code.replace(/(.{4})(?=.)/g, '$1-');
