import type { Database, Tables } from '../../base/database/schema.ts';
import { daysFromNow } from '../../base/helpers/days.ts';
import { hashToken, newToken } from '../../base/helpers/tokens.ts';

type Link = Tables['links'];

const LINK_DAYS = 7;

/** Makes a one-time link's token. Invitations apart, it replaces any earlier one for the same purpose and teacher. */
export async function createLink(db: Database, purpose: Link['purpose'], teacherId: string | null): Promise<string> {
  const token = newToken();
  if (purpose !== 'invitation')
    await db
      .deleteFrom('links')
      .where('purpose', '=', purpose)
      .where('teacherId', 'is not distinct from', teacherId)
      .execute();
  await db
    .insertInto('links')
    .values({ tokenHash: hashToken(token), purpose, teacherId, expiresAt: daysFromNow(LINK_DAYS) })
    .execute();
  return token;
}

/** Looks without using the link up, since chat and mail programs open links to preview them. */
export function findLink(db: Database, token: string): Promise<Link | undefined> {
  return db
    .selectFrom('links')
    .selectAll()
    .where('tokenHash', '=', hashToken(token))
    .where('expiresAt', '>', new Date())
    .executeTakeFirst();
}

export function useLink(db: Database, token: string, purpose: Link['purpose']): Promise<Link | undefined> {
  return db
    .deleteFrom('links')
    .where('tokenHash', '=', hashToken(token))
    .where('purpose', '=', purpose)
    .where('expiresAt', '>', new Date())
    .returningAll()
    .executeTakeFirst();
}
