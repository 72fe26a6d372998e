// The HTTP API's schemas for pieces, their versions and their renders.
import { messageFor, phrase } from '@tutti/words';
import { z } from 'zod';
import { WORKSPACES } from './part-text.ts';
import { PIECE_LIMITS } from './pieces.ts';
import { id, role, syncRule, title, worded } from './schemas.ts';
import { classSample } from './sound-schemas.ts';

const author = z.object({ role, id, name: z.string() });

/** `name` is what `part: "Ana"` finds it by. */
const piecePart = z.object({ name: z.string(), text: z.string() });

/** Something wrong on a line of a part. Parts count from 0. */
const pieceProblem = worded.extend({ part: z.int(), line: z.int() });

/** What running a piece showed. Times are seconds from its start. */
const measurement = z.object({
  /** When its last thread ends, which is the time system's length. Null if it is endless. */
  length: z.number().nullable(),
  /** When its last sound has died away. Null if it is endless. */
  soundsUntil: z.number().nullable(),
  /** Each different sound, and when it is first heard. A `recording` is one of the class's samples. */
  sounds: z.array(z.object({ kind: z.enum(['synth', 'sample', 'recording']), name: z.string(), at: z.number() })),
  errors: z.array(pieceProblem.extend({ at: z.number() })),
});

const versionSummary = z.object({
  id,
  /** Counts from 1. */
  number: z.int(),
  savedAt: z.string(),
  authors: z.array(author),
  length: z.number().nullable(),
});

export const pieceVersion = versionSummary.extend({
  pieceId: id,
  classId: id,
  /** The piece's title when this version was saved. */
  title: z.string(),
  parts: z.array(piecePart),
  bpm: z.number(),
  barLength: z.int(),
  tempoLock: z.boolean(),
  syncRule,
  samples: z.array(classSample),
  /** One for each part, as `tutti check --json` prints it. */
  analyses: z.array(z.looseObject({ verdict: z.string() })),
  measurement,
  /** Each `sync` that nothing in the piece answers. */
  warnings: z.array(pieceProblem),
  engine: z.string(),
});

export const pieceSummary = z.object({
  id,
  classId: id,
  title: z.string(),
  /** Of all its versions. */
  authors: z.array(author),
  latest: versionSummary,
  /** `pieceId` is null once the original is deleted, and the title and authors are empty once it is erased. */
  remixOf: z.object({ pieceId: id.nullable(), title: z.string(), authors: z.array(z.string()) }).nullable(),
});

export const pieceDetail = pieceSummary.extend({
  /** The newest first. */
  versions: z.array(versionSummary),
  /** Whether whoever asked may rename it, delete it and add versions. */
  mayChange: z.boolean(),
});

const tooLong = phrase('A piece can have up to {count, plural, one {# character} other {# characters}}.', {
  count: PIECE_LIMITS.characters,
});
export const TOO_LONG_FOR_A_PIECE = messageFor(tooLong);
const someParts = phrase('A piece has 1 to {count, plural, one {# part} other {# parts}}.', {
  count: PIECE_LIMITS.parts,
});

export const pieceToSave = z.object({
  title,
  /** The piece that gets a new version. Without it there is a new piece. */
  piece: id.optional(),
  parts: z
    .array(
      z.object({
        part: id,
        /** Without a text, the stored one of this tab is taken, or of the tab that is in front. */
        text: z.string().max(PIECE_LIMITS.characters, tooLong).optional(),
        workspace: z.literal(WORKSPACES).optional(),
      }),
    )
    .min(1, someParts)
    .max(PIECE_LIMITS.parts, someParts),
});

export const soundFormat = z.enum(['mp3', 'wav']);

export const renderStatus = z.object({
  id,
  state: z.enum(['queued', 'rendering', 'done', 'failed']),
  /** 0 to 1. */
  progress: z.number(),
  seconds: z.number(),
  /** It is cut short, and fades out. */
  faded: z.boolean(),
  problem: z.string().nullable(),
  problemWords: worded.optional(),
});

/** What a player draws. */
export const score = z.object({
  seconds: z.number(),
  /** The loudest value of each equal slice of the sound, from 0 to 100. */
  peaks: z.array(z.number()),
  /** `[time, part, line]` for each line that makes a sound, in order of time. */
  lights: z.array(z.tuple([z.number(), z.int(), z.int()])),
});

export type PiecePart = z.infer<typeof piecePart>;
export type PieceProblem = z.infer<typeof pieceProblem>;
export type Measurement = z.infer<typeof measurement>;
export type VersionSummary = z.infer<typeof versionSummary>;
export type PieceSummary = z.infer<typeof pieceSummary>;
export type PieceDetail = z.infer<typeof pieceDetail>;
export type PieceToSave = z.infer<typeof pieceToSave>;
export type SoundFormat = z.infer<typeof soundFormat>;
export type RenderStatus = z.infer<typeof renderStatus>;
export type Score = z.infer<typeof score>;

/** This package does not know the analyser's types, so those who do name them. */
export type PieceVersion<Analysis = { verdict: string }> = Omit<z.infer<typeof pieceVersion>, 'analyses'> & {
  analyses: Analysis[];
};
