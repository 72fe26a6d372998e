/** To the embedded database's thread. It gets one message at a time. */
export type EmbeddedRequest = { type: 'query'; sql: string; parameters: unknown[] } | { type: 'close' };

export type EmbeddedReply =
  { ok: true; rows: unknown[]; affectedRows: number } | { ok: false; message: string; code?: string };
