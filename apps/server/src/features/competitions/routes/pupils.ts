import * as schemas from '@tutti/competition/schemas';
import { msg } from '@tutti/words';
import { z } from 'zod';
import { Refusal } from '../../../base/errors/refusal.ts';
import type { App } from '../../../base/http/types.ts';
import type { Cookies } from '../../../base/sign-ins/cookies.ts';
import { admitPupil, isInClass } from '../../classes/index.ts';
import { NO_PIECE, readVersion } from '../../pieces/index.ts';
import { NO_COMPETITION } from '../store/competition.ts';
import { decide } from '../store/decisions.ts';
import { enter } from '../store/entering.ts';
import { describeEntry, entriesBy, NO_ENTRY, type StoredEntry } from '../store/entries.ts';
import { competitionsOfPupil, describeToPupil } from '../store/pupils.ts';
import { inCompetition, oneEntry, type Context } from './context.ts';

const config = { access: 'member' } as const;
const response = { 200: schemas.entry };

export function pupilEntryRoutes(api: App, { db, now, read }: Context): void {
  const pupilOf = async (cookies: Cookies): Promise<string> => (await admitPupil(db, cookies)).id;

  async function ownEntry(cookies: Cookies, entryId: string): Promise<StoredEntry> {
    const found = (await entriesBy(db, [await pupilOf(cookies)])).find(({ id }) => id === entryId);
    if (!found) throw new Refusal(404, 'no-such-entry', NO_ENTRY);
    return found;
  }

  api.get(
    '/pupil/competitions',
    { config, schema: { response: { 200: z.array(schemas.pupilsCompetition) } } },
    async ({ cookies }) => describeToPupil(db, await pupilOf(cookies), now()),
  );

  api.post(
    '/pupil/competitions/:competitionId/entries',
    { config, schema: { params: inCompetition, body: schemas.entryToMake, response } },
    async ({ cookies, params: { competitionId }, body: wanted }) => {
      const arrivedAt = now();
      const pupilId = await pupilOf(cookies);
      if (!(await competitionsOfPupil(db, pupilId)).some(({ id }) => id === competitionId))
        throw new Refusal(404, 'no-such-competition', NO_COMPETITION);
      const version = await readVersion(db, wanted.version);
      if (!version || !(await isInClass(db, pupilId, version.classId)))
        throw new Refusal(404, 'no-such-piece', NO_PIECE);
      if (!version.authors.some(({ id }) => id === pupilId))
        throw new Refusal(403, 'author-only', msg('You can enter only a piece that you have a part in.'));
      if (version.authors.some(({ role }) => role === 'teacher'))
        throw new Refusal(
          409,
          'teachers-part-in-entry',
          msg("This piece has your teacher's part in it. Save it without that part, and enter that."),
        );
      const reading = await read(version.parts.map(({ text }) => text));
      const { id } = await enter(db, { competitionId, pupilId, wanted, version, reading, arrivedAt });
      return describeEntry(db, id);
    },
  );

  api.post(
    '/pupil/entries/:entryId/withdraw',
    { config, schema: { params: oneEntry, response } },
    async ({ cookies, params: { entryId } }) => {
      const arrivedAt = now();
      await decide(db, await ownEntry(cookies, entryId), { state: 'withdrawn', message: '' }, arrivedAt);
      return describeEntry(db, entryId);
    },
  );
}
