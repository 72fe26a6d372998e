// What Tutti adds to y-websocket's protocol for a part's text.

/** A part's document has a Y.Text for each of its workspaces, which count from 0. */
export const WORKSPACES: readonly number[] = Array.from({ length: 20 }, (_, index) => index);

/** So many tabs always show. The others appear as they are needed. */
export const FIRST_WORKSPACES = 5;

export const workspaceText = (workspace: number): string => `code${workspace}`;

/** The Y.Map and key that say which workspace the author has open. */
export const FRONT = { map: 'view', key: 'front' } as const;

/** The workspace that a stored value names. Any browser may have written it. */
export const frontWorkspace = (stored: unknown): number => WORKSPACES.find((workspace) => workspace === stored) ?? 0;

export const TextMessage = {
  sync: 0,
  awareness: 1,
  /** Carries a number. The server sends it back once it has stored all that the connection sent before it. */
  receipt: 100,
} as const;

/** y-websocket does not reconnect after a close code from 4400 to 4499. */
export const TextClose = {
  malformed: 4400,
  dismissed: 4401,
  /** The browser holds changes that it may not make. It must start again from the stored text. */
  refused: 4403,
  tooLarge: 4413,
  loadFailed: 4500,
  /** The room has gone to another server. */
  moved: 4503,
  tooFast: 4529,
} as const;
