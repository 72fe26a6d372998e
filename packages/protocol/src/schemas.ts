// Apart from the package's index, so that only the server loads zod.
import { msg, phrase, type Message } from '@tutti/words';
import { z } from 'zod';
import { BUTTONS, FULL_VELOCITY, KEY_LIMITS } from './keys.ts';
import { WORKSPACES } from './part-text.ts';
import { DEVICE_TROUBLES, LEAST_PASSWORD, NAME_LIMIT, PART_TEXT_LIMIT, SETTING_RANGES, TITLE_LIMIT } from './rooms.ts';
import { sentWords } from './word-schemas.ts';

export { worded } from './word-schemas.ts';

/** Drops what cannot be seen, except the joiners that some scripts and emoji need. */
const tidy = (text: string): string =>
  text
    .normalize('NFC')
    .replace(/\s+/g, ' ')
    .replace(/(?![\u200c\u200d])[\p{Cc}\p{Cf}\p{Cs}]/gu, '')
    .trim();

const askFor = (what: Message): string => phrase('Type {what}.', { what });

const label = (what: Message, limit: number): z.ZodString =>
  z
    .string({ error: askFor(what) })
    .overwrite(tidy)
    .regex(/[\p{L}\p{N}\p{S}]/u, askFor(what))
    .max(limit, phrase('Keep {what} to {limit, plural, one {# letter} other {# letters}} or fewer.', { what, limit }));

function within(what: Message, { min, max }: { min: number; max: number }): z.ZodNumber {
  const error = phrase('{what} must be a number from {min, number} to {max, number}.', { what, min, max });
  return z.number({ error }).min(min, error).max(max, error);
}

/** Free text, without the characters that Postgres cannot hold. */
export const prose = (what: Message, limit: number): z.ZodString =>
  z
    .string({ error: askFor(what) })
    .overwrite((text) => text.replace(/(?![\n\t])[\p{Cc}\p{Cs}]/gu, ''))
    .max(
      limit,
      phrase('Keep {what} to {limit, plural, one {{limit} character} other {{limit} characters}} or fewer.', {
        what,
        limit,
      }),
    );

export function whole(what: Message, max: number): z.ZodNumber {
  const error = phrase('{what} must be a whole number from 1 to {max}.', { what, max });
  return z.number({ error }).int(error).min(1, error).max(max, error);
}

export const id = z.string().regex(/^[\w-]{1,64}$/, phrase('That address is not one of ours.'));
export const role = z.enum(['teacher', 'pupil']);
const speaker = z.enum(['room', 'own', 'off']);
export const personName = label(msg('your name'), NAME_LIMIT);
export const title = label(msg('a name'), TITLE_LIMIT);
export const email = z
  .string()
  .trim()
  .toLowerCase()
  .max(254)
  .check(z.email(phrase('That is not an e-mail address.')));
export const newPassword = z
  .string()
  .min(
    LEAST_PASSWORD,
    phrase('Choose a password of at least {count, plural, one {# character} other {# characters}}.', {
      count: LEAST_PASSWORD,
    }),
  )
  .max(200, phrase('Choose a password of at most 200 characters.'));

export const pupilName = label(msg('a name'), NAME_LIMIT);
export const languageTag = z
  .string({ error: phrase('Name a language by its tag, such as fr or pt-BR.') })
  .regex(/^[a-z]{2,3}(-[A-Za-z\d]{2,8}){0,3}$/, phrase('Name a language by its tag, such as fr or pt-BR.'));
export const linkPurpose = z.enum(['first-teacher', 'invitation', 'new-password', 'sign-in']);

export const teacher = z.object({ id, name: z.string() });
export const colleague = teacher.extend({ email: z.string(), isAdmin: z.boolean() });
const pupilSummary = z.object({ id, name: z.string(), hasSecret: z.boolean() });
export const syncRule = z.enum(['together', 'ordered']);
export const classDetail = z.object({
  id,
  name: z.string(),
  syncRule,
  /** The language that its pupils' pages start in. Null leaves that to each browser. */
  language: z.string().nullable(),
  archived: z.boolean(),
  pupils: z.array(pupilSummary),
  /** Its main teacher first. */
  teachers: z.array(teacher),
});
/** The only time that a secret is shown: the server keeps just its hash. */
export const secretCard = z.object({ id, name: z.string(), secret: z.string() });
export const roomSummary = z.object({
  id,
  name: z.string(),
  joinCode: z.string(),
  closed: z.boolean(),
  archived: z.boolean(),
});
export const classSummary = z.object({
  id,
  name: z.string(),
  pupils: z.number(),
  rooms: z.array(roomSummary),
  archived: z.boolean(),
  /** How many tasks its pupils have handed in that wait for a teacher. */
  handedIn: z.int(),
  /** When it goes to the bin, if it has been idle for nearly as long as the school keeps classes. */
  binnedAt: z.string().nullable(),
});
export const invitation = z.object({
  roomId: id,
  roomName: z.string(),
  className: z.string(),
  /** The name under which this browser last joined the class. */
  knownAs: z.string().nullable(),
  yoursToTeach: z.boolean(),
});

export type Teacher = z.infer<typeof teacher>;
export type LinkPurpose = z.infer<typeof linkPurpose>;
export type Colleague = z.infer<typeof colleague>;
export type PupilSummary = z.infer<typeof pupilSummary>;
export type ClassDetail = z.infer<typeof classDetail>;
export type SecretCard = z.infer<typeof secretCard>;
export type RoomSummary = z.infer<typeof roomSummary>;
export type ClassSummary = z.infer<typeof classSummary>;
export type Invitation = z.infer<typeof invitation>;

/** The `auth` of a room's socket. One browser can be signed in both ways, so it says which it means. */
export const handshake = z.object({ room: id, role });

const program = z.string().max(
  PART_TEXT_LIMIT,
  phrase('A part holds at most {count, plural, one {{count} character} other {{count} characters}}.', {
    count: PART_TEXT_LIMIT,
  }),
);

const press = z.object({
  t: z.number(),
  key: z.union(
    [z.int().min(0).max(127), z.enum<readonly string[]>(BUTTONS)],
    phrase('A key is a number from 0 to 127, or a button from a to d.'),
  ),
  down: z.boolean(),
  velocity: z.int().min(1).max(FULL_VELOCITY).optional(),
});

/** What any member's browser may ask of its room. Each request is answered with a `SocketReply`. */
export const MEMBER_REQUESTS = {
  enter: z.object({ last: z.object({ epoch: id, hearing: z.string(), seq: z.int().min(0) }).optional() }),
  ping: z.object({
    /** How many seconds before it is heard this browser needs an event sent. Absent while it plays nothing. */
    lead: z.number().min(0).optional(),
    /** For the server's metrics: its guess at its clock's error in seconds, and the notes that it has missed since the last ping. */
    clockError: z.number().min(0).max(60).optional().catch(undefined),
    late: z.int().min(0).max(100_000).optional().catch(undefined),
    /** The number of the latest `needs` whose sounds it has loaded. Absent while it does not play the whole room. */
    loaded: z.int().min(0).optional().catch(undefined),
    trouble: z.enum(DEVICE_TROUBLES).optional().catch(undefined),
  }),
  /** Sent before a Run. It is answered when the room's browsers have loaded the sounds that the text names. */
  prepare: z.object({ part: id, source: program }),
  run: z.object({
    part: id,
    source: program,
    workspace: z.literal(WORKSPACES).optional(),
    onTop: z.boolean().optional(),
    atOnce: z.boolean().optional(),
  }),
  stop: z.object({ part: id, thread: z.int().optional() }),
  keys: z.object({ part: id, presses: z.array(press).max(KEY_LIMITS.held) }),
  source: z.object({ run: z.int() }),
  playing: z.object({}),
  share: z.object({ part: id, shared: z.boolean() }),
  hand: z.object({ part: id, up: z.boolean() }),
  stuck: z.object({ error: sentWords.extend({ line: z.int() }).nullable() }),
  versions: z.object({ part: id }),
  version: z.object({ part: id, version: id }),
};

/** What only the teacher's may. */
export const TEACHER_REQUESTS = {
  stopAll: z.object({}),
  configure: z
    .object({
      bpm: within(msg('The tempo'), SETTING_RANGES.bpm),
      barLength: within(msg('The bar length'), SETTING_RANGES.barLength).int(
        phrase('A bar has a whole number of beats.'),
      ),
      scheduleAhead: within(msg('The schedule-ahead time'), SETTING_RANGES.scheduleAhead),
      launch: z.enum(['bar', 'beat', 'now']),
      tempoLock: z.boolean(),
    })
    .partial(),
  rule: z
    .object({
      pupilSpeaker: speaker,
      locked: z.boolean(),
      approval: z.boolean(),
      closed: z.boolean(),
      spotlight: id.nullable(),
    })
    .partial(),
  control: z.object({
    part: id,
    changes: z
      .object({
        level: within(msg('A level'), { min: 0, max: 1 }),
        muted: z.boolean(),
        solo: z.boolean(),
        locked: z.boolean(),
        band: z.int().min(1).max(1000).nullable(),
        removed: z.boolean(),
      })
      .partial(),
  }),
  /** The text of a Run that waits, so that what is approved is what was read. */
  awaited: z.object({ awaiting: z.int() }),
  approve: z.object({ awaiting: z.int(), allow: z.boolean() }),
  rename: z.object({ part: id, name: pupilName }),
  handOut: z.object({ source: program }),
  newCode: z.object({}),
  glances: z.object({}),
};

export const REQUESTS = { ...MEMBER_REQUESTS, ...TEACHER_REQUESTS };
