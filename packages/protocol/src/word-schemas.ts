// Words that are put in their reader's language at the other end.
import type { MessageValue, MessageValues } from '@tutti/words';
import { z } from 'zod';

const MOST_CHARACTERS = { message: 2000, values: 8000 };
const MOST_DEPTH = 16;

/** In a reply. What an earlier release stored has only `message`. */
export const worded = z.object({
  message: z.string(),
  messageId: z.string().optional().describe('Finds the translation of `message`.'),
  values: (z.record(z.string(), z.unknown()) as z.ZodType<MessageValues, MessageValues>)
    .optional()
    .meta({ title: 'MessageValues' })
    .describe('What goes into the translation: text, numbers, lists and further messages.'),
});

function isValue(value: unknown, depth: number): value is MessageValue {
  if (typeof value === 'string' || typeof value === 'number') return true;
  if (typeof value !== 'object' || value === null || depth > MOST_DEPTH) return false;
  if ('message' in value && typeof value.message !== 'string') return false;
  return Object.values(value).every((inner) => isValue(inner, depth + 1));
}

const areFitValues = (values: MessageValues): boolean =>
  Object.values(values).every((value) => isValue(value, 0)) && JSON.stringify(values).length <= MOST_CHARACTERS.values;

/** From a browser, to be shown in others. Values that are unfit are dropped, and then `message` is shown as it is. */
export const sentWords = z.object({
  message: z.string().max(MOST_CHARACTERS.message),
  messageId: z.string().max(16).optional().catch(undefined),
  values: worded.shape.values.unwrap().refine(areFitValues).optional().catch(undefined),
});
