// What Tutti adds to y-websocket's protocol for a part's text.

/** The name of the Y.Text in a part's document. */
export const PART_TEXT = 'code';

export const TextMessage = {
  sync: 0,
  awareness: 1,
  /** Carries a number. The server sends it back once it has stored all that the connection sent before it. */
  receipt: 100,
} as const;

/** y-websocket does not reconnect after a close code from 4400 to 4499. */
export const TextClose = {
  malformed: 4400,
  /** The browser holds changes that it may not make. It must start again from the stored text. */
  refused: 4403,
  tooLarge: 4413,
  loadFailed: 4500,
} as const;
