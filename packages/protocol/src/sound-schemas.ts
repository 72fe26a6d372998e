// The HTTP API's schemas for a class's samples and a room's jams.
import { phrase } from '@tutti/words';
import { z } from 'zod';
import { id, role } from './schemas.ts';

const fileName = z
  .string({ error: phrase('The file has no name.') })
  .overwrite((text) =>
    text
      .normalize('NFC')
      .replace(/[\p{Cc}\p{Cs}/\\]/gu, '')
      .trim(),
  )
  .max(255, phrase('The name of the file is too long.'));

export const sampleUpload = z.object({
  role,
  file: fileName.min(1, phrase('The file has no name.')),
  folder: fileName.optional(),
  replaces: id.optional().describe('A sample whose place and name the sound takes.'),
  recorded: z.enum(['true', 'false']).optional().describe('The sound was recorded for this upload.'),
});

export const classSample = z.object({
  id,
  name: z.string(),
  file: z.string(),
  folder: z.string(),
  pupilId: id.nullable(),
  frames: z.int(),
  channels: z.int(),
  rate: z.int(),
  onsets: z.array(z.number()),
});

export const jamSummary = z.object({
  id,
  startedAt: z.string(),
  from: z.number(),
  seconds: z.number(),
  parts: z.int(),
  cutShort: z.boolean(),
});

export const jamMove = z.object({ at: z.number(), move: z.looseObject({ type: z.string() }) });

export const done = z.object({ ok: z.literal(true) });

export const recordingRule = z.object({
  allowed: z.boolean().describe('Whether the class’s pupils may record sounds.'),
});
