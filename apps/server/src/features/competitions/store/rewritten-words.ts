import type { MessageValue, Worded } from '@tutti/words';

type Rewrite = (text: string) => string;

function rewrittenValue(value: MessageValue, rewrite: Rewrite): MessageValue {
  if (typeof value === 'string') return rewrite(value);
  if (typeof value === 'number' || 'time' in value) return value;
  if ('message' in value) return { ...rewritten(value, rewrite), messageId: value.messageId };
  if ('either' in value) return { either: value.either.map((item) => rewrittenValue(item, rewrite)) };
  return value.map((item) => rewrittenValue(item, rewrite));
}

/** Changes the English and every text among the values, so that what is hidden stays so in any language. */
export function rewritten({ message, messageId, values }: Worded, rewrite: Rewrite): Worded {
  const entries = Object.entries(values ?? {}).map(([name, value]) => [name, rewrittenValue(value, rewrite)] as const);
  return { message: rewrite(message), messageId, values: values && Object.fromEntries(entries) };
}
