import { LIVE_STATES } from '@tutti/competition';
import type { Decision, EntryState } from '@tutti/competition/schemas';
import { msg, type Message } from '@tutti/words';
import { Refusal } from '../../../base/errors/refusal.ts';
import type { Database } from '../../../base/database/schema.ts';
import { changing, outdate, requireOpen, requireUnpublished, type StoredCompetition } from './competition.ts';
import { readEntry, SENT_IN, type StoredEntry } from './entries.ts';
import { hideAgain } from './nameless.ts';

const STATE_WORDS: Record<EntryState, Message> = {
  waiting: msg('This entry has not been approved.'),
  approved: msg('This entry has been approved.'),
  returned: msg('This entry has been sent back.'),
  withdrawn: msg('This entry has been withdrawn.'),
  replaced: msg('This entry has been replaced by a newer one.'),
  disqualified: msg('This entry has been disqualified.'),
};

interface Move {
  from: EntryState[];
  to: EntryState;
  message: string;
  first?: (trx: Database, competition: StoredCompetition, entry: StoredEntry) => Promise<void> | void;
}

/** Asking for the state that an entry is in changes nothing, so a double click is harmless. */
function move(db: Database, { id, competitionId }: StoredEntry, { from, to, message, first }: Move): Promise<void> {
  return changing(db, competitionId, async (trx, competition) => {
    const entry = await readEntry(trx, id);
    if (entry.state === to) return;
    requireUnpublished(competition);
    if (!from.includes(entry.state)) throw new Refusal(409, 'wrong-entry-state', STATE_WORDS[entry.state]);
    await first?.(trx, competition, entry);
    await trx.updateTable('entries').set({ state: to, message }).where('id', '=', id).execute();
    await outdate(trx, competitionId);
  });
}

async function makeWayFor(trx: Database, _: StoredCompetition, entry: StoredEntry): Promise<void> {
  await trx
    .updateTable('entries')
    .set({ state: 'replaced' })
    .where('competitionId', '=', entry.competitionId)
    .where('slot', '=', entry.slot)
    .where('state', 'in', SENT_IN)
    .execute();
  await hideAgain(trx, entry);
}

/** The deadline binds pupils. An entry that came in time can be approved until the results are published. */
export function decide(db: Database, entry: StoredEntry, { state: to, message }: Decision, now: number): Promise<void> {
  if (to === 'withdrawn')
    return move(db, entry, {
      from: LIVE_STATES,
      to,
      message,
      first: (_, competition) => requireOpen(competition, now),
    });
  return move(db, entry, { from: ['waiting'], to, message, first: to === 'approved' ? makeWayFor : undefined });
}

export const rule = (db: Database, entry: StoredEntry, disqualified: boolean, message: string): Promise<void> =>
  move(db, entry, { from: SENT_IN, to: disqualified ? 'disqualified' : 'approved', message });

export async function setGalleryName(db: Database, entry: StoredEntry, galleryName: string | null): Promise<void> {
  if (galleryName !== null && entry.state !== 'approved')
    throw new Refusal(409, 'wrong-entry-state', STATE_WORDS[entry.state]);
  await db.updateTable('entries').set({ galleryName }).where('id', '=', entry.id).execute();
}
