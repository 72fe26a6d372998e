import type { EntryState } from './schemas.ts';

/** The states in which an entry holds one of its pupils' places. */
export const LIVE_STATES: EntryState[] = ['waiting', 'approved', 'disqualified'];
