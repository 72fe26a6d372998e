import { msg, phrase, type Message } from '@tutti/words';

/** What a piece must keep to. Null is no limit. Lengths are in seconds. */
export interface Rules {
  longest: number;
  shortest: number | null;
  mostLines: number | null;
  leastSounds: number | null;
  builtInOnly: boolean;
  /** An endless piece is faded out at `longest`, in place of being refused. */
  fadeEndless: boolean;
  groupSize: number;
  entriesPerPupil: number;
}

export interface AgeBand {
  id: string;
  name: string;
}

/** One line of the rubric. Only the proportions of the weights matter. */
export interface Criterion {
  id: string;
  name: string;
  hint: string;
  weight: number;
}

/** A judge gives each criterion a whole number from 1 to this. */
export const TOP_SCORE = 10;

/** Pupils and the gallery are told of no place below this one. */
export const LAST_PRIZE = 3;

export const PAGE_SIZE = 25;

export const LIMITS = {
  seconds: 600,
  groupSize: 30,
  entriesPerPupil: 10,
  /** Entries that one pupil sends to one competition, replaced and withdrawn ones included. */
  tries: 100,
  bands: 10,
  criteria: 10,
  judges: 100,
  judgesPerEntry: 10,
  theme: 1000,
  note: 1000,
  feedback: 4000,
} as const;

export const PRESETS = {
  schools: {
    name: phrase('Sonic Pi schools rules'),
    openMinutes: 14 * 24 * 60,
    rules: {
      longest: 120,
      shortest: null,
      mostLines: 200,
      leastSounds: null,
      builtInOnly: false,
      fadeEndless: true,
      groupSize: 5,
      entriesPerPupil: 1,
    },
  },
  lesson: {
    name: phrase('One-lesson challenge'),
    openMinutes: 45,
    rules: {
      longest: 30,
      shortest: 10,
      mostLines: 40,
      leastSounds: 3,
      builtInOnly: true,
      fadeEndless: true,
      groupSize: 2,
      entriesPerPupil: 1,
    },
  },
} satisfies Record<string, { name: string; openMinutes: number; rules: Rules }>;

export const FIRST_RUBRIC: Criterion[] = [
  { id: 'sound', name: phrase('Sound'), hint: phrase('Is it good to listen to?'), weight: 50 },
  { id: 'code', name: phrase('Code'), hint: phrase('Is it clear, and does it say much in few lines?'), weight: 30 },
  { id: 'theme', name: phrase('Theme'), hint: phrase('Does it answer the theme in its own way?'), weight: 20 },
];

export type Phase = 'upcoming' | 'open' | 'judging' | 'published';

/** In milliseconds since 1970. */
export interface Timetable {
  opensAt: number;
  deadline: number;
  published: boolean;
}

/** The deadline's own second is still in time, so 23:59:59 means "until the day is out". */
export const DEADLINE_LASTS_MS = 1000;

export function phaseAt(now: number, { opensAt, deadline, published }: Timetable): Phase {
  if (published) return 'published';
  if (now >= deadline + DEADLINE_LASTS_MS) return 'judging';
  return now < opensAt ? 'upcoming' : 'open';
}

/** Why `next` is refused once there are entries, if it makes a rule stricter. */
export function tightened(rules: Rules, next: Rules): Message | undefined {
  if (next.longest < rules.longest)
    return msg('There are entries already, so the rule on longest length can be eased but not tightened.');
  if ((next.shortest ?? 0) > (rules.shortest ?? 0))
    return msg('There are entries already, so the rule on shortest length can be eased but not tightened.');
  if ((next.mostLines ?? Infinity) < (rules.mostLines ?? Infinity))
    return msg('There are entries already, so the rule on most lines can be eased but not tightened.');
  if ((next.leastSounds ?? 0) > (rules.leastSounds ?? 0))
    return msg('There are entries already, so the rule on different sounds can be eased but not tightened.');
  if (next.builtInOnly && !rules.builtInOnly)
    return msg('There are entries already, so the rule on built-in samples can be eased but not tightened.');
  if (!next.fadeEndless && rules.fadeEndless)
    return msg('There are entries already, so the rule on endless pieces can be eased but not tightened.');
  if (next.groupSize < rules.groupSize)
    return msg('There are entries already, so the rule on group size can be eased but not tightened.');
  if (next.entriesPerPupil < rules.entriesPerPupil)
    return msg('There are entries already, so the rule on entries per pupil can be eased but not tightened.');
  return undefined;
}
