import type { Reading } from '@tutti/competition';
import { Refusal } from '../../../access/refusal.ts';
import { ConfinedHelper, NoAnswer } from '../../../confined-helper.ts';
import type { App } from '../../types.ts';
import type { Context } from './context.ts';
import { entryRoutes } from './entries.ts';
import { galleryRoutes } from './gallery.ts';
import { judgeRoutes } from './judges.ts';
import { judgingRoutes } from './judging.ts';
import { pupilEntryRoutes } from './pupils.ts';
import { resultRoutes } from './results.ts';
import { setUpRoutes } from './set-up.ts';

const READER_TERMS = { limitMs: 60_000, idleMs: 60_000, queue: 2000 };

export function competitionRoutes(api: App, given: Omit<Context, 'read'>): void {
  const reader = new ConfinedHelper<string[], Reading>('reader-worker', READER_TERMS);
  api.addHook('onClose', (_, done) => {
    reader.close();
    done();
  });
  const read: Context['read'] = (sources) =>
    reader.ask(sources).catch((error: unknown) => {
      throw error instanceof NoAnswer
        ? new Refusal(503, 'Tutti could not check your piece just now. Try again.')
        : error;
    });
  for (const routes of [
    setUpRoutes,
    pupilEntryRoutes,
    entryRoutes,
    judgeRoutes,
    judgingRoutes,
    resultRoutes,
    galleryRoutes,
  ])
    routes(api, { ...given, read });
}
