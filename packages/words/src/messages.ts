// How code that does not know its reader says something. The first argument of `msg` and `phrase` is extracted, so it
// must be a literal.
import { ENGLISH, messageIdOf } from './translator.ts';
import type { Message, MessageValue, MessageValues, Worded } from './worded.ts';

/** An ICU message with its values. `context` tells apart two meanings of the same English. */
export function msg(english: string, values?: MessageValues, context?: string): Message {
  const message = { message: ENGLISH.text(english, values), messageId: messageIdOf(english, context) };
  return values ? { ...message, values } : message;
}

const constants = new Map<string, Message>();

/** A constant message for a place that holds only a string, such as a schema. It is found again by its English. */
export function phrase(english: string, values?: MessageValues): string {
  if (!english.includes('{')) return english;
  const constant = msg(english, values);
  constants.set(constant.message, constant);
  return constant.message;
}

export const messageFor = (text: string): Message =>
  constants.get(text) ?? { message: text, messageId: messageIdOf(text) };

/** Whole sentences, one after another. */
export const sentences = (first: Message, ...rest: (Message | undefined | false)[]): Message =>
  rest.reduce<Message>((earlier, later) => (later ? msg('{earlier} {later}', { earlier, later }) : earlier), first);

/** A list that is joined with "or". */
export const either = (items: readonly MessageValue[]): MessageValue => ({ either: items });

/** Only the words of something that holds them, such as an error or a diagnostic. */
export function wordingOf({ message, messageId, values }: Worded): Message {
  if (messageId === undefined) return messageFor(message);
  return values ? { message, messageId, values } : { message, messageId };
}

/** An error that its reader sees in their own language. */
export class WordedError extends Error implements Worded {
  readonly messageId: string;
  readonly values: MessageValues | undefined;

  constructor(words: Worded, options?: ErrorOptions) {
    super(words.message, options);
    const { messageId, values } = wordingOf(words);
    this.messageId = messageId;
    this.values = values;
  }
}
