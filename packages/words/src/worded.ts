/** Milliseconds since 1970, to be told to the second, in that zone or else the reader's. */
export interface Instant {
  time: number;
  timeZone?: string;
}

/** A list is joined with "and", or with "or" if it is wrapped in `either`. A message is worded in its place. */
export type MessageValue =
  string | number | Message | Instant | readonly MessageValue[] | { either: readonly MessageValue[] };

export type MessageValues = Readonly<Record<string, MessageValue>>;

/** Words that can be put in a reader's language. Without a `messageId`, only the English is known. */
export interface Worded {
  /** In English. */
  message: string;
  messageId?: string;
  values?: MessageValues;
}

/** Plain data, so it can be spread into a diagnostic or a reply, stored, and sent. */
export interface Message extends Worded {
  messageId: string;
}
