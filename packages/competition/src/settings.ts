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
    name: 'Sonic Pi schools rules',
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
    name: 'One-lesson challenge',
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
  { id: 'sound', name: 'Sound', hint: 'Is it good to listen to?', weight: 50 },
  { id: 'code', name: 'Code', hint: 'Is it clear, and does it say much in few lines?', weight: 30 },
  { id: 'theme', name: 'Theme', hint: 'Does it answer the theme in its own way?', weight: 20 },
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

/** The name of a rule that `next` makes stricter, if there is one. */
export function tightened(rules: Rules, next: Rules): string | undefined {
  const stricter = {
    'longest length': next.longest < rules.longest,
    'shortest length': (next.shortest ?? 0) > (rules.shortest ?? 0),
    'most lines': (next.mostLines ?? Infinity) < (rules.mostLines ?? Infinity),
    'different sounds': (next.leastSounds ?? 0) > (rules.leastSounds ?? 0),
    'built-in samples': next.builtInOnly && !rules.builtInOnly,
    'endless pieces': !next.fadeEndless && rules.fadeEndless,
    'group size': next.groupSize < rules.groupSize,
    'entries per pupil': next.entriesPerPupil < rules.entriesPerPupil,
  };
  return Object.entries(stricter).find(([, is]) => is)?.[0];
}
