import type { ClassSample, PartControls, RoomRules, RoomSettings, SyncRule } from '@tutti/protocol';
import type { LinkPurpose } from '@tutti/protocol/schemas';
import type { Generated, Kysely } from 'kysely';
import type { Utf8 } from './columns.ts';
import type { CompetitionTables } from './competition-tables.ts';
import type { PieceTables } from './piece-tables.ts';
import type { ServerTables } from './server-tables.ts';
import type { TermTables } from './term-tables.ts';

interface Row {
  id: string;
  createdAt: Generated<Date>;
}

type Defaulted<Columns> = { [Name in keyof Columns]: Generated<Columns[Name]> };

/** A bigint, which is a number from PGlite and a string from pg. */
type Counter = Generated<string | number>;

/** The tables as the migrations leave them. Columns are snake_case in SQL. */
export interface Tables extends PieceTables, CompetitionTables, ServerTables, TermTables {
  teachers: Row & {
    name: string;
    /** Null, like the password, for the demonstration's teacher, who comes in by link. */
    email: string | null;
    passwordHash: string | null;
    isAdmin: boolean;
    language: string | null;
  };
  classes: Row & {
    /** Its main teacher. */
    teacherId: string;
    name: string;
    archived: Generated<boolean>;
    mayRecord: Generated<boolean>;
    syncRule: Generated<SyncRule>;
    /** For those of its pupils who have not chosen their own. */
    language: string | null;
    deletedAt: Date | null;
    usedAt: Generated<Date>;
    /** Since when its teachers have been told that it is idle, and will go to the bin. */
    warnedAt: Date | null;
  };
  pupils: Row & {
    classId: string;
    name: string;
    secretHash: string | null;
    formerNames: Generated<string[]>;
    language: string | null;
  };
  rooms: Row &
    Omit<RoomSettings, 'syncRule'> &
    Defaulted<RoomRules> & {
      classId: string;
      name: string;
      joinCode: string;
      /** The code that a new pupil's part starts with. */
      starter: Utf8 | null;
      archived: Generated<boolean>;
      mayRecord: Generated<boolean>;
      deletedAt: Date | null;
      /** The pupil whose own space it is. */
      pupilId: string | null;
    };
  parts: Row &
    Defaulted<PartControls> & {
      roomId: string;
      pupilId: string | null;
      teacherId: string | null;
      seat: number;
      shared: Generated<boolean>;
    };
  partUpdates: { id: Counter; partId: string; data: Uint8Array };
  partVersions: {
    id: string;
    position: Counter;
    partId: string;
    workspace: number;
    authorIds: string[];
    changedAt: Date;
    text: Utf8;
  };
  classSamples: Row & ClassSample & { classId: string; sound: Uint8Array };
  jams: Row & { roomId: string; starts: number; seconds: number; cutShort: boolean };
  jamMoves: {
    jamId: string;
    position: number;
    partId: string | null;
    /** Who uploaded the sample that the move describes. */
    pupilId: string | null;
    at: number;
    type: string;
    move: Utf8;
  };
  /** `key` is a hash of all that the result depends on. */
  analyses: { partId: string; key: string; result: Utf8 };
  runs: {
    id: string;
    position: Counter;
    partId: string;
    ranAt: Date;
    source: Utf8;
    verdict: string;
    analysisKey: string;
  };
  signIns: { tokenHash: string; teacherId: string | null; pupilId: string | null; expiresAt: Date };
  /** `key` is a hash of the provider's name for the account. */
  schoolAccounts: { key: string; teacherId: string | null; pupilId: string | null };
  links: { tokenHash: string; purpose: LinkPurpose; teacherId: string | null; expiresAt: Date };
}

export type Database = Kysely<Tables>;
