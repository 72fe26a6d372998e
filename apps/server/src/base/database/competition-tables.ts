import type { AgeBand, Criterion, Fingerprint, Rules, Scores, Standing } from '@tutti/competition';
import type { EntryState } from '@tutti/competition/schemas';
import type { ColumnType, Generated } from 'kysely';

/** Written as JSON text, and read as its value. */
type Jsonb<Value> = ColumnType<Value, string, string>;

export interface CompetitionTables {
  competitions: {
    id: string;
    createdAt: Generated<Date>;
    organiserId: string;
    classId: string | null;
    title: string;
    theme: string;
    timeZone: string;
    opensAt: Date;
    deadline: Date;
    rules: Jsonb<Rules>;
    bands: Jsonb<AgeBand[]>;
    rubric: Jsonb<Criterion[]>;
    judgesPerEntry: number;
    linkHash: string | null;
    publishedAt: Date | null;
    lastNumber: Generated<number>;
    /** Queues and standings are worked out when they are next wanted after a change, and stored. */
    queuesStale: Generated<boolean>;
    resultsStale: Generated<boolean>;
  };
  competitionClasses: { competitionId: string; classId: string; school: string };
  entries: {
    id: string;
    competitionId: string;
    classId: string;
    number: number;
    /** The number of the first entry in a line of replacements. A line counts as one entry. */
    slot: number;
    replaces: number | null;
    versionId: string;
    pieceId: string;
    title: string;
    namelessTitle: string;
    band: string;
    note: string;
    state: EntryState;
    message: Generated<string>;
    submittedAt: Date;
    requestKey: string | null;
    /** Where an endless piece is faded out, in seconds. */
    cutAt: number | null;
    galleryName: string | null;
  };
  /** The bulky side of an entry. `layouts` and `nameless` are JSON as UTF-8. */
  entryReadings: {
    entryId: string;
    lines: number;
    layouts: Uint8Array;
    nameless: Uint8Array;
    hiddenWords: string[];
    fingerprint: Fingerprint;
    buckets: number[];
  };
  likenesses: {
    competitionId: string;
    position: number;
    entryId: string;
    otherId: string | null;
    lesson: string | null;
    share: number;
    remix: boolean;
  };
  judges: {
    id: string;
    createdAt: Generated<Date>;
    competitionId: string;
    name: string;
    email: string | null;
    teacherIds: string[];
    /** Null for a judge who was removed and whose finished scores were kept. */
    tokenHash: string | null;
    leniency: number | null;
  };
  scoreSheets: {
    judgeId: string;
    entryId: string;
    position: number;
    state: Generated<'waiting' | 'begun' | 'done' | 'aside'>;
    /** False while its entry is out of the competition, or its judge must not judge it. */
    counts: Generated<boolean>;
    scores: ColumnType<Scores, string | undefined, string>;
    feedback: Generated<string>;
    revision: Generated<number>;
  };
  standings: Omit<Standing, 'id' | 'means'> & {
    entryId: string;
    competitionId: string;
    position: number;
    means: Jsonb<number[]>;
  };
}
