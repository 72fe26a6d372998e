import type { Person } from '@tutti/protocol';
import type { Database } from '../../base/database/schema.ts';

const TABLES = { teacher: 'teachers', pupil: 'pupils' } as const;

export async function languageOf(db: Database, { role, id }: Person): Promise<string | null> {
  const found = await db.selectFrom(TABLES[role]).select('language').where('id', '=', id).executeTakeFirst();
  return found?.language ?? null;
}

export async function chooseLanguage(db: Database, { role, id }: Person, language: string | null): Promise<void> {
  await db.updateTable(TABLES[role]).set({ language }).where('id', '=', id).execute();
}

export async function languageOfClass(db: Database, classId: string): Promise<string | null> {
  const found = await db.selectFrom('classes').select('language').where('id', '=', classId).executeTakeFirst();
  return found?.language ?? null;
}

/** By the id of each pupil of a class who has chosen one. */
export async function pupilsLanguages(db: Database, classId: string): Promise<Map<string, string>> {
  const pupils = await db.selectFrom('pupils').select(['id', 'language']).where('classId', '=', classId).execute();
  return new Map(pupils.flatMap(({ id, language }) => (language ? [[id, language]] : [])));
}
