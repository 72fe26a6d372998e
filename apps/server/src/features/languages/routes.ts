import type { Person } from '@tutti/protocol';
import { languageTag, role } from '@tutti/protocol/schemas';
import { z } from 'zod';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { NOTHING } from '../../base/http/openapi.ts';
import type { App } from '../../base/http/types.ts';
import { identify } from '../../base/sign-ins/cookies.ts';
import { classOfPupil, signedIn } from '../classes/index.ts';
import { OPEN_TO_ALL, type Entrance } from '../joining/index.ts';
import { chooseLanguage, languageOf, languageOfClass } from './choices.ts';

const asRole = z.object({ role: role.default('teacher') });
const choices = z.object({
  /** Null for a stranger. */
  person: z.object({ language: z.string().nullable() }).nullable(),
  class: z.string().nullable(),
});

export function languageRoutes(api: App, db: Database, entrance: Entrance): void {
  /** A wrong code counts as a guess, as it does on joining, but is no error here. */
  async function classWithCode(code: string, ip: string): Promise<string | undefined> {
    try {
      return (await entrance.roomWithCode(code, ip)).classId;
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  const classOf = async (person?: Person): Promise<string | undefined> =>
    person?.role === 'pupil' ? (await classOfPupil(db, person.id))?.id : undefined;

  api.get(
    '/language',
    {
      config: OPEN_TO_ALL,
      schema: { querystring: asRole.extend({ code: z.string().optional() }), response: { 200: choices } },
    },
    async ({ cookies, query, ip }) => {
      const person = await identify(db, cookies, query.role);
      const classId = (query.code && (await classWithCode(query.code, ip))) || (await classOf(person));
      return {
        person: person ? { language: await languageOf(db, person) } : null,
        class: classId ? await languageOfClass(db, classId) : null,
      };
    },
  );

  api.post(
    '/language',
    {
      config: { access: 'member' },
      schema: { querystring: asRole, body: z.object({ language: languageTag.nullable() }), response: NOTHING },
    },
    async ({ cookies, query, body }) => {
      await chooseLanguage(db, await signedIn(db, cookies, query.role), body.language);
      return {};
    },
  );
}
