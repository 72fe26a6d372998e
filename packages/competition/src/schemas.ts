// The HTTP API's schemas for competitions. Apart from the index, so that only the server loads zod.
import { email, id, prose, pupilName, title, whole, worded } from '@tutti/protocol/schemas';
import { msg, phrase } from '@tutti/words';
import { z } from 'zod';
import { LIMITS, TOP_SCORE } from './settings.ts';
import { knownZone } from './time-zones.ts';

function namedList<Item extends z.ZodType<{ id: string; name: string }>>(
  item: Item,
  most: number,
  error: string,
  sameName: string,
): z.ZodArray<Item> {
  const differ = (words: string[]): boolean => new Set(words).size === words.length;
  return z
    .array(item, { error })
    .min(1, error)
    .max(most, error)
    .refine(
      (items) => differ(items.map((each) => each.id)) && differ(items.map(({ name }) => name.toLowerCase())),
      sameName,
    );
}

export const key = z.string().regex(/^[a-z\d-]{1,40}$/, phrase('An id is 1 to 40 small letters, digits and hyphens.'));
export const token = z.string().max(200);

const wallTime = (missing: string, malformed: string): z.ZodString =>
  z
    .string({ error: missing })
    .overwrite((text) => (text.length === 16 ? `${text}:00` : text))
    .regex(/^2\d{3}-\d\d-\d\dT\d\d:\d\d:\d\d$/, malformed);

const rules = z.object({
  longest: whole(msg('The longest length, in seconds,'), LIMITS.seconds),
  shortest: whole(msg('The shortest length, in seconds,'), LIMITS.seconds).nullable(),
  mostLines: whole(msg('The most lines of code'), 10_000).nullable(),
  leastSounds: whole(msg('The least number of sounds'), 100).nullable(),
  builtInOnly: z.boolean(),
  fadeEndless: z.boolean(),
  groupSize: whole(msg('The group size'), LIMITS.groupSize),
  entriesPerPupil: whole(msg('Entries per pupil'), LIMITS.entriesPerPupil),
});

export const settings = z.object({
  title,
  theme: prose(msg('the theme'), LIMITS.theme),
  timeZone: z
    .string({ error: phrase('Choose a time zone.') })
    .max(60)
    .refine(knownZone, phrase('Tutti does not know that time zone. It needs a name such as Europe/London.')),
  /** Both as the clocks in `timeZone` show them. */
  opens: wallTime(
    phrase('Choose the opening time.'),
    phrase('Give the opening time as a date and a time, such as 2030-03-28T17:00:00.'),
  ),
  closes: wallTime(
    phrase('Choose the deadline.'),
    phrase('Give the deadline as a date and a time, such as 2030-03-28T17:00:00.'),
  ),
  rules: rules.refine(
    ({ shortest, longest }) => (shortest ?? 0) <= longest,
    phrase('The shortest length is above the longest.'),
  ),
  bands: namedList(
    z.object({ id: key, name: title }),
    LIMITS.bands,
    phrase('A competition has 1 to {most} age bands.', { most: LIMITS.bands }),
    phrase('Two age bands have the same name.'),
  ),
  rubric: namedList(
    z.object({ id: key, name: title, hint: prose(msg('a hint'), 200), weight: whole(msg('A weight'), 100) }),
    LIMITS.criteria,
    phrase('A competition has 1 to {most} criteria.', { most: LIMITS.criteria }),
    phrase('Two criteria have the same name.'),
  ),
  judgesPerEntry: whole(msg('Judges per entry'), LIMITS.judgesPerEntry),
});

const band = z.object({ id: z.string(), name: z.string() });
const criterion = band.extend({ hint: z.string(), weight: z.number() });

const competition = z.object({
  id,
  title: z.string(),
  theme: z.string(),
  timeZone: z.string(),
  opensAt: z.string(),
  deadline: z.string(),
  phase: z.enum(['upcoming', 'open', 'judging', 'published']),
  /** The server's clock, which decides the deadline. */
  now: z.string(),
  rules,
  bands: z.array(band),
  rubric: z.array(criterion),
  judgesPerEntry: z.int(),
  /** The one class that it is for, or null if it is for any teacher with its link. */
  classId: id.nullable(),
});

export const teachersCompetition = competition.extend({
  organiser: z.string(),
  organising: z.boolean(),
  /** The teacher's own classes that take part. */
  classes: z.array(z.object({ id, name: z.string(), school: z.string() })),
  /** The teacher's own pupils' entries that wait for approval. */
  waiting: z.int(),
});

export const takingPart = z.object({
  classIds: z.array(id).min(1, phrase('Tick at least one class.')).max(100),
  school: prose(msg("the school's name"), 100).trim(),
  /** From the competition's link. Not needed by its organiser, or by a teacher who takes part already. */
  token: token.optional(),
});

const entryState = z.enum(['waiting', 'approved', 'returned', 'withdrawn', 'replaced', 'disqualified']);

export const entryToMake = z.object({
  version: id,
  /** Not needed if there is only one. */
  band: key.optional(),
  note: prose(msg('your note'), LIMITS.note).trim().default(''),
  /** An entry of the pupil's own. A new version of an entered piece replaces it without being told to. */
  replaces: id.optional(),
  /** Made up by the caller. A request that repeats it gets the first one's entry. */
  key: key.optional(),
});

export const entry = z.object({
  id,
  competitionId: id,
  /** The receipt's number. */
  number: z.int(),
  pieceId: id,
  title: z.string(),
  pupils: z.array(z.string()),
  className: z.string(),
  school: z.string(),
  band: z.string(),
  note: z.string(),
  state: entryState,
  /** Why it was sent back or disqualified. */
  message: z.string(),
  submittedAt: z.string(),
  /** The number of the entry whose place it takes. */
  replaces: z.int().nullable(),
  faded: z.boolean(),
  /** The display name under which it is in the gallery. */
  galleryName: z.string().nullable(),
});

/** What an entry's pupils are told once the results are published. */
const outcome = z.object({
  /** Null below the last prize. */
  place: z.int().nullable(),
  tied: z.boolean(),
  scores: z.array(z.object({ criterion: z.string(), mean: z.number() })),
  feedback: z.array(z.string()),
});

const ownEntry = entry.extend({ outcome: outcome.nullable() });
export const pupilsCompetition = competition.extend({ entries: z.array(ownEntry) });

const span = z.object({ min: z.number().nullable(), max: z.number().nullable() });

/** An entry with every name hidden, as judges and the gallery see it. */
export const nameless = z.object({
  title: z.string(),
  note: z.string(),
  bpm: z.number(),
  /** Null if it is endless. */
  seconds: z.number().nullable(),
  fadedAt: z.number().nullable(),
  lines: z.int(),
  sounds: z.array(z.string()),
  isRemix: z.boolean(),
  parts: z.array(
    z.object({
      name: z.string(),
      text: z.string(),
      verdict: z.enum(['ok', 'deadlock', 'may-deadlock', 'unknown', 'error']),
      loops: z.array(z.object({ name: z.string().nullable(), line: z.int(), beats: span })),
      remarks: z.array(worded.extend({ line: z.int() })),
    }),
  ),
});

export const entryDetail = ownEntry.extend({
  competition,
  /** Whether the teacher who asked teaches its pupils, and whether they organise the competition. */
  teaching: z.boolean(),
  organising: z.boolean(),
  parts: z.array(z.object({ name: z.string(), text: z.string() })),
  checks: z.array(
    z.object({
      rule: z.string(),
      passes: z.boolean(),
      asks: z.string(),
      found: z.string(),
      asksWords: worded,
      foundWords: worded,
    }),
  ),
  nameless,
  hiddenWords: z.array(z.string()),
});

export const decision = z.object({
  state: z.enum(
    ['approved', 'returned', 'withdrawn'],
    phrase('A teacher approves an entry, returns it or withdraws it.'),
  ),
  message: prose(msg('the message'), LIMITS.note).trim().default(''),
});
export const ruling = z.object({ disqualified: z.boolean(), message: decision.shape.message });
export const hiddenWords = z.object({
  words: z.array(prose(msg('a word'), 60)).max(50, phrase('Up to 50 words can be hidden.')),
});
export const galleryConsent = z.object({ displayName: pupilName.nullable() });

/** `after` is the `next` of the page before. */
export const paging = z.object({ after: z.coerce.number().pipe(z.int32()).optional() });
export const entryFilter = paging.extend({
  /** `all` is for the organiser. */
  whose: z.enum(['mine', 'all']).default('mine'),
  state: entryState.optional(),
  search: prose(msg('the search'), 100).trim().optional(),
});

export interface Page<Item> {
  items: Item[];
  next: number | null;
}
export const pageOf = <Item extends z.ZodType>(item: Item): z.ZodType<Page<z.infer<Item>>, Page<z.input<Item>>> =>
  z.object({ items: z.array(item), next: z.int().nullable() });

export const nearCopy = z.object({
  entry,
  other: entry.nullable(),
  lesson: z.string().nullable(),
  /** 0 to 1. */
  share: z.number(),
  /** One credits the other as a remix, or both credit the same piece. */
  remix: z.boolean(),
});

export const judgeToSave = z.object({
  name: title,
  /** A teacher with this address is taken to be the judge, now or later. Nothing is sent to it. */
  email: email.nullable().default(null),
  /** Teachers whose pupils the judge must not get. */
  teacherIds: z.array(id).max(200).default([]),
});

const judge = z.object({
  id,
  name: z.string(),
  email: z.string().nullable(),
  teacherIds: z.array(id),
  removed: z.boolean(),
  queued: z.int(),
  done: z.int(),
});

export const panel = z.object({
  judges: z.array(judge),
  /** The teachers who take part. */
  teachers: z.array(z.object({ id, name: z.string(), school: z.string() })),
  /** Approved entries with fewer judges than the competition asks for. */
  shortOfJudges: z.int(),
});

const scores = z.record(key, whole(msg('A score'), TOP_SCORE));

export const queue = z.object({
  judge: z.string(),
  competition,
  queued: z.int(),
  done: z.int(),
  /** The first entry that is not finished. */
  nextUp: id.nullable(),
  page: pageOf(
    z.object({ id, number: z.int(), title: z.string(), band: z.string(), state: z.enum(['waiting', 'begun', 'done']) }),
  ),
});

export const sheet = z.object({ scores, feedback: z.string(), revision: z.number() });

/** Only what has changed. A change whose `revision` is below the sheet's has come late, and is dropped. */
export const sheetChange = z.object({
  scores: scores.optional(),
  feedback: prose(msg('the feedback'), LIMITS.feedback).optional(),
  revision: z.int().min(0).optional(),
});

export const entryToJudge = z.object({
  competition,
  number: z.int(),
  band: z.string(),
  nameless,
  sheet,
  /** The next entry in the queue that is not finished. */
  nextUp: id.nullable(),
});

export const result = z.object({
  entry,
  place: z.int().nullable(),
  tied: z.boolean(),
  mark: z.number().nullable(),
  rawMark: z.number().nullable(),
  means: z.array(z.number()),
  judges: z.int(),
});

/** How far the judging has got, for the organiser. */
export const progress = z.object({
  entries: z.int(),
  unscored: z.int(),
  unfinishedSheets: z.int(),
  unapproved: z.int(),
  /** Marks out of 100 that each judge gives above the others, or null if they cannot be compared. */
  judges: z.array(z.object({ name: z.string(), leniency: z.number().nullable() })),
});

const exhibit = z.object({
  id,
  title: z.string(),
  /** Only where nothing was left of its title, and it goes by its number. */
  titleWords: worded.optional(),
  displayName: z.string(),
  band: z.string(),
  place: z.int().nullable(),
  tied: z.boolean(),
});
export const gallery = z.object({ title: z.string(), theme: z.string(), bands: z.array(band), page: pageOf(exhibit) });
export const exhibitDetail = exhibit.extend({ nameless });

export type Settings = z.infer<typeof settings>;
export type Competition = z.infer<typeof competition>;
export type TeachersCompetition = z.infer<typeof teachersCompetition>;
export type PupilsCompetition = z.infer<typeof pupilsCompetition>;
export type EntryState = z.infer<typeof entryState>;
export type EntryToMake = z.infer<typeof entryToMake>;
export type EntryFilter = z.infer<typeof entryFilter>;
export type Entry = z.infer<typeof entry>;
export type OwnEntry = z.infer<typeof ownEntry>;
export type EntryDetail = z.infer<typeof entryDetail>;
export type Decision = z.infer<typeof decision>;
export type Outcome = z.infer<typeof outcome>;
export type Nameless = z.infer<typeof nameless>;
export type NearCopy = z.infer<typeof nearCopy>;
export type JudgeToSave = z.infer<typeof judgeToSave>;
export type Judge = z.infer<typeof judge>;
export type Panel = z.infer<typeof panel>;
export type Queue = z.infer<typeof queue>;
export type Sheet = z.infer<typeof sheet>;
export type SheetChange = z.infer<typeof sheetChange>;
export type EntryToJudge = z.infer<typeof entryToJudge>;
export type Result = z.infer<typeof result>;
export type Progress = z.infer<typeof progress>;
export type Exhibit = z.infer<typeof exhibit>;
export type ExhibitDetail = z.infer<typeof exhibitDetail>;
export type Gallery = z.infer<typeof gallery>;
