export interface EmbeddedOptions {
  folder: string;
  /** For a passing copy, which need not outlive a power cut. */
  disposable?: boolean;
}

/** Postgres's code for it. */
export const DISK_FULL = '53100';

/** To the embedded database's thread. It gets one message at a time. With `begins`, a transaction starts first. */
export type EmbeddedRequest =
  { type: 'query'; sql: string; parameters: unknown[]; begins?: boolean } | { type: 'close' };

export type EmbeddedReply =
  { ok: true; rows: unknown[]; affectedRows: number } | { ok: false; message: string; code?: string };
