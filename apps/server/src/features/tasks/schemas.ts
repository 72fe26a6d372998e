import { PIECE_LIMITS, TASK_LIMITS, TASK_SCALES, TASK_STATES, TONICS, type TaskCheck } from '@tutti/protocol';
import { id, prose, title, whole, worded } from '@tutti/protocol/schemas';
import { msg, phrase } from '@tutti/words';
import { z } from 'zod';

const check = z.discriminatedUnion(
  'kind',
  [
    z.object({
      kind: z.enum(['shortest', 'longest']),
      seconds: whole(msg('A length, in seconds,'), PIECE_LIMITS.seconds),
    }),
    z.object({ kind: z.literal('sounds'), count: whole(msg('The number of sounds'), 100) }),
    z.object({ kind: z.enum(['loop', 'function', 'chance', 'noDeadlock']) }),
    z.object({
      kind: z.literal('scale'),
      tonic: z.enum(TONICS, phrase('Choose a first note for the scale.')),
      scale: z.enum(TASK_SCALES, phrase('Choose a scale.')),
    }),
  ],
  phrase('This Tutti does not know one of the checks.'),
) satisfies z.ZodType<TaskCheck>;

const secondsOf = (checks: TaskCheck[], kind: 'shortest' | 'longest'): number | undefined =>
  checks.flatMap((each) => (each.kind === kind ? each.seconds : []))[0];

export const code = z.string().max(
  TASK_LIMITS.code,
  phrase("A task's code can have up to {count, plural, one {# character} other {# characters}}.", {
    count: TASK_LIMITS.code,
  }),
);

export const taskToSave = z.object({
  title,
  words: prose(msg('what to do'), TASK_LIMITS.words).trim().default(''),
  starter: code.overwrite((text) => text.replace(/\r\n?/g, '\n')).default(''),
  due: z.iso.date(phrase('Give the due date as a day, such as 2030-03-28.')).nullable().default(null),
  checks: z
    .array(check)
    .refine(
      (checks) => new Set(checks.map(({ kind }) => kind)).size === checks.length,
      phrase('A check can be picked only once.'),
    )
    .refine(
      (checks) => (secondsOf(checks, 'shortest') ?? 0) <= (secondsOf(checks, 'longest') ?? Infinity),
      phrase('The shortest length is above the longest.'),
    )
    .default([]),
});

export const taskSummary = z.object({ id, title: z.string(), due: z.string().nullable(), isLesson: z.boolean() });

/** A lesson's words, code and goals are the page's own, so they are empty here. */
export const task = taskSummary.extend({ words: z.string(), starter: z.string(), checks: z.array(check) });

export const state = z.enum(TASK_STATES);

export const comment = z.object({
  id,
  teacher: z.string().nullable(),
  at: z.string(),
  line: z.int().nullable(),
  /** The line as it stood. */
  code: z.string().nullable(),
  text: z.string(),
  seen: z.boolean(),
});

export const marks = z.object({
  done: z.boolean(),
  met: z.array(z.boolean()),
  found: z.array(z.string()).optional(),
  foundWords: z.array(worded.nullable()).optional(),
  error: worded.extend({ line: z.int() }).optional(),
});

/** What one pupil has done of one task. */
export const work = z.object({
  state,
  source: z.string().nullable(),
  marks: marks.nullable(),
  bpm: z.number().nullable(),
  barLength: z.int().nullable(),
  handedInAt: z.string().nullable(),
  comments: z.array(comment),
});

export const cell = z.object({ state, checksMet: z.int(), checks: z.int(), handedInAt: z.string().nullable() });

export const progressRow = z.object({ id, name: z.string(), work: z.record(z.string(), cell) });

export type TaskToSave = z.infer<typeof taskToSave>;
export type Task = z.infer<typeof task>;
export type TaskSummary = z.infer<typeof taskSummary>;
export type TaskComment = z.infer<typeof comment>;
export type Work = z.infer<typeof work>;
export type ProgressRow = z.infer<typeof progressRow>;
