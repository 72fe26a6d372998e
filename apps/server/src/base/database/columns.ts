import type { Person } from '@tutti/protocol';
import { sql } from 'kysely';

/** Programs are stored as bytes, because Postgres's text cannot hold every character that can be pasted. */
export type Utf8 = Uint8Array;

export const toUtf8 = (text: string): Utf8 => new TextEncoder().encode(text);

export const fromUtf8 = (bytes: Utf8): string => new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);

/** Well within the parameters that one statement may have. */
export const ROWS_AT_ONCE = 1000;

export const toJson = (value: unknown): Uint8Array => toUtf8(JSON.stringify(value));

export const fromJson = <Value>(bytes: Uint8Array): Value => JSON.parse(fromUtf8(bytes)) as Value;

/** The columns that name a person, in the tables that can refer to either kind. */
export const personColumns = ({ role, id }: Person): { teacherId: string | null; pupilId: string | null } => ({
  teacherId: role === 'teacher' ? id : null,
  pupilId: role === 'pupil' ? id : null,
});

/** For `where(column, '=', anyOf(values))`, which unlike `in` takes an empty list. */
export const anyOf = (values: string[]): ReturnType<typeof sql<string>> => sql<string>`any(${values})`;

export const rowCount = sql<number>`count(*)::int`;

/** For an update that puts a row in the bin, brings it back, or does neither. */
export function binColumn(deleted: boolean | undefined): { deletedAt?: Date | null } {
  if (deleted === undefined) return {};
  return { deletedAt: deleted ? new Date() : null };
}
