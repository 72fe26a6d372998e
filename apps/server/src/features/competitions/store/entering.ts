import {
  bucketsOf,
  checkRules,
  factsOf,
  isFaded,
  LIMITS,
  LIVE_STATES,
  type Facts,
  type Reading,
  type Rules,
} from '@tutti/competition';
import type { EntryToMake } from '@tutti/competition/schemas';
import { msg, sentences } from '@tutti/words';
import { toJson } from '../../../base/database/columns.ts';
import type { Database } from '../../../base/database/schema.ts';
import { Refusal } from '../../../base/errors/refusal.ts';
import { newId } from '../../../base/helpers/tokens.ts';
import { keepVersion, NO_PIECE, type StoredVersion } from '../../pieces/index.ts';
import { changing, requireOpen, type StoredCompetition } from './competition.ts';
import { entriesBy, NO_ENTRY, type StoredEntry } from './entries.ts';
import { withoutNames } from './nameless.ts';
import { flagNearCopies } from './near-copies.ts';

export interface Submission {
  competitionId: string;
  pupilId: string;
  wanted: EntryToMake;
  version: StoredVersion;
  reading: Reading;
  /** When the request reached the server. Time spent on checking it, or in a queue, is not held against the pupil. */
  arrivedAt: number;
}

export const factsOfVersion = (rules: Rules, version: StoredVersion, lines: number | null): Facts =>
  factsOf(rules, { ...version, lines, pupils: version.authors.length });

function requireRulesKept(rules: Rules, facts: Facts): void {
  const broken = checkRules(rules, facts).filter(({ passes }) => !passes);
  const [first] = broken;
  const told = first?.rule === 'plays' ? [first] : broken;
  if (first)
    throw new Refusal(
      409,
      'rules-broken',
      sentences(
        msg('This piece cannot be entered yet.'),
        ...told.map(({ asksWords, foundWords }) => msg('{rule}: {finding}', { rule: asksWords, finding: foundWords })),
      ),
    );
}

function bandOf({ bands }: StoredCompetition, wanted: string | undefined): string {
  const band = wanted === undefined && bands.length === 1 ? bands[0] : bands.find(({ id }) => id === wanted);
  if (!band) throw new Refusal(400, 'band-needed', msg('Choose your age band.'));
  return band.id;
}

/** A band's entry counts for each of its members. */
function requireRoom(
  rules: Rules,
  { version, pupilId }: Submission,
  others: { slot: number; pupilId: string | null }[],
): void {
  const most = rules.entriesPerPupil;
  const full = version.authors.find(
    ({ id }) => new Set(others.filter((entry) => entry.pupilId === id).map(({ slot }) => slot)).size >= most,
  );
  if (!full) return;
  throw new Refusal(
    409,
    'too-many-entries',
    full.id === pupilId
      ? msg(
          'You have {most, plural, one {an entry} other {# entries}} already, which is the most. Replace or withdraw one first.',
          { most },
        )
      : msg(
          '{name} has {most, plural, one {an entry} other {# entries}} already, which is the most. Replace or withdraw one first.',
          { name: full.name, most },
        ),
  );
}

/** Makes an entry that waits for the teacher, or finds the one that this very request has made before. */
export function enter(db: Database, submission: Submission): Promise<StoredEntry> {
  const { competitionId, pupilId, wanted, version, reading, arrivedAt } = submission;
  return changing(db, competitionId, async (trx, competition) => {
    const { rules } = competition;
    const authorIds = version.authors.map(({ id }) => id);
    const earlier = (await entriesBy(trx, authorIds)).filter((entry) => entry.competitionId === competitionId);
    const own = earlier.filter((entry) => entry.pupilId === pupilId);
    const repeated = own.find(({ requestKey }) => requestKey === `${pupilId} ${wanted.key}`);
    if (repeated) return repeated;

    const target = own.find(({ id }) => id === wanted.replaces);
    if (wanted.replaces && !target) throw new Refusal(404, 'no-such-entry', NO_ENTRY);
    const live = own.filter(({ state }) => LIVE_STATES.includes(state));
    const slot = (live.find(({ pieceId }) => pieceId === version.pieceId) ?? target)?.slot;
    const inSlot = earlier.filter((entry) => entry.slot === slot && LIVE_STATES.includes(entry.state));
    const [latest] = inSlot;
    const band = bandOf(competition, wanted.band);
    if (latest?.versionId === version.id && latest.band === band && latest.note === wanted.note) return latest;

    requireOpen(competition, arrivedAt);
    if (own.length >= LIMITS.tries)
      throw new Refusal(
        409,
        'too-many-entry-tries',
        msg('You have entered {tries, plural, one {# time} other {# times}}, which is the most.', {
          tries: LIMITS.tries,
        }),
      );
    if (target && target.slot !== slot)
      throw new Refusal(
        409,
        'piece-already-entered',
        msg('That piece is entered already, so it cannot replace another entry.'),
      );
    const facts = factsOfVersion(rules, version, reading.lines);
    requireRulesKept(rules, facts);
    requireRoom(
      rules,
      submission,
      earlier.filter((entry) => entry.slot !== slot && LIVE_STATES.includes(entry.state)),
    );
    if (!(await keepVersion(trx, version.id))) throw new Refusal(404, 'no-such-piece', NO_PIECE);

    // An approved entry stands until its replacement is approved too.
    const displaced = await trx
      .updateTable('entries')
      .set({ state: 'replaced' })
      .where('competitionId', '=', competitionId)
      .where('slot', '=', slot ?? 0)
      .where('state', '=', 'waiting')
      .returning('number')
      .executeTakeFirst();
    const number = competition.lastNumber + 1;
    await trx.updateTable('competitions').set({ lastNumber: number }).where('id', '=', competitionId).execute();
    const entered = { competitionId, note: wanted.note, cutAt: isFaded(rules, facts) ? rules.longest : null };
    const read = { layouts: reading.layouts, lines: reading.lines ?? 0, hiddenWords: [] };
    const nameless = await withoutNames(trx, entered, version, read);
    const entry = await trx
      .insertInto('entries')
      .values({
        ...entered,
        id: newId(),
        number,
        band,
        state: 'waiting',
        slot: slot ?? number,
        classId: version.classId,
        versionId: version.id,
        pieceId: version.pieceId,
        title: version.title,
        namelessTitle: nameless.title,
        replaces: (inSlot.find(({ state }) => state !== 'waiting') ?? displaced)?.number,
        submittedAt: new Date(arrivedAt),
        requestKey: wanted.key && `${pupilId} ${wanted.key}`,
      })
      .returningAll()
      .executeTakeFirstOrThrow();
    const { fingerprint } = reading;
    await flagNearCopies(trx, entry, reading);
    await trx
      .insertInto('entryReadings')
      .values({
        ...read,
        entryId: entry.id,
        layouts: toJson(read.layouts),
        nameless: toJson(nameless),
        fingerprint,
        buckets: bucketsOf(fingerprint),
      })
      .execute();
    return entry;
  });
}
