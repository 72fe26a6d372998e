import type { Launch, Speaker } from '@tutti/protocol';
import type { Generated, Kysely } from 'kysely';

interface Row {
  id: string;
  createdAt: Generated<Date>;
}

/** The tables as the migrations leave them. Columns are snake_case in SQL. */
export interface Tables {
  teachers: Row & {
    name: string;
    /** Null, like the password, for the demonstration's teacher, who comes in by link. */
    email: string | null;
    passwordHash: string | null;
    isAdmin: boolean;
  };
  classes: Row & { teacherId: string; name: string };
  pupils: Row & { classId: string; name: string };
  rooms: Row & {
    classId: string;
    name: string;
    joinCode: string;
    bpm: number;
    barLength: number;
    scheduleAhead: number;
    launch: Launch;
    pupilSpeaker: Speaker;
  };
  parts: Row & {
    roomId: string;
    pupilId: string | null;
    teacherId: string | null;
    seat: number;
    shared: Generated<boolean>;
  };
  partUpdates: { id: Generated<string | number>; partId: string; data: Uint8Array };
  signIns: { tokenHash: string; teacherId: string | null; pupilId: string | null; expiresAt: Date };
  links: { tokenHash: string; purpose: 'first-teacher' | 'sign-in'; teacherId: string | null; expiresAt: Date };
}

export type Database = Kysely<Tables>;
