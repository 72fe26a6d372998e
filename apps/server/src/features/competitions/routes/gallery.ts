import * as schemas from '@tutti/competition/schemas';
import { id } from '@tutti/protocol/schemas';
import { readExhibit, readGallery } from '../store/gallery.ts';
import { readNameless } from '../store/nameless.ts';
import type { App } from '../../../base/http/types.ts';
import { inCompetition, type Context } from './context.ts';
import { listeningRoutes } from './listening.ts';

const config = { access: 'anyone' } as const;
const EXHIBIT = '/galleries/:competitionId/entries/:entryId';
const params = inCompetition.extend({ entryId: id });

export function galleryRoutes(api: App, context: Context): void {
  const { db } = context;

  api.get(
    '/galleries/:competitionId',
    {
      config,
      schema: {
        params: inCompetition,
        querystring: schemas.paging.extend({ band: schemas.key.optional() }),
        response: { 200: schemas.gallery },
      },
    },
    ({ params, query }) => readGallery(db, params.competitionId, query),
  );

  api.get(
    EXHIBIT,
    { config, schema: { params, response: { 200: schemas.exhibitDetail } } },
    async ({ params: { competitionId, entryId } }) => {
      const exhibit = await readExhibit(db, competitionId, entryId);
      // The pupils wrote their note for the judges, not for the public.
      return { ...exhibit, nameless: { ...(await readNameless(db, entryId)).nameless, note: '' } };
    },
  );

  listeningRoutes(api, context, {
    base: EXHIBIT,
    params,
    config,
    admit: ({ competitionId, entryId }) => readExhibit(db, competitionId, entryId),
  });
}
