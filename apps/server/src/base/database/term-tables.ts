import type { Picture, TaskCheck, TaskState } from '@tutti/protocol';
import type { ColumnType, Generated } from 'kysely';
import type { Utf8 } from './columns.ts';

interface Row {
  id: string;
  createdAt: Generated<Date>;
}

export interface TermTables {
  /** Those who teach a class beside its main teacher. */
  classTeachers: { classId: string; teacherId: string };
  /** A browser that waits for a teacher to let it in. `name` is as it was typed, and `pupilId` is the teacher's choice. */
  asks: Row & {
    tokenHash: string;
    roomId: string;
    name: string;
    pictures: Picture[];
    seenAt: Date;
    state: Generated<'waiting' | 'allowed' | 'refused'>;
    pupilId: string | null;
  };
  tasks: Row & {
    position: Generated<string | number>;
    classId: string;
    title: string;
    words: string;
    starter: Utf8;
    /** A day, as 2030-03-28. */
    due: string | null;
    checks: ColumnType<TaskCheck[], string, string>;
    deletedAt: Date | null;
  };
  /** `task` is the id of a lesson or of a row in `tasks`. `source` is the code that was last checked or handed in. */
  taskWork: {
    id: string;
    pupilId: string;
    task: string;
    state: Exclude<TaskState, 'notStarted'>;
    source: Utf8 | null;
    marks: Utf8 | null;
    checksMet: Generated<number>;
    checks: Generated<number>;
    bpm: number | null;
    barLength: number | null;
    changedAt: Date;
    handedInAt: Date | null;
  };
  /** `code` is the line as it stood, so that the comment makes sense after the pupil has changed it. */
  taskComments: Row & {
    workId: string;
    teacherId: string | null;
    line: number | null;
    code: Utf8 | null;
    text: string;
    seen: Generated<boolean>;
  };
  /** What the administrator sets on a page. */
  schoolSettings: { name: string; value: ColumnType<unknown, string, string> };
}
