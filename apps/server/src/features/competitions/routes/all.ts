import type { Reading } from '@tutti/competition';
import { msg } from '@tutti/words';
import { Refusal } from '../../../base/errors/refusal.ts';
import { ConfinedHelper, NoAnswer } from '../../../base/processes/confined-helper.ts';
import type { App } from '../../../base/http/types.ts';
import type { Context } from './context.ts';
import { entryRoutes } from './entries.ts';
import { galleryRoutes } from './gallery.ts';
import { judgeRoutes } from './judges.ts';
import { judgingRoutes } from './judging.ts';
import { pupilEntryRoutes } from './pupils.ts';
import { resultRoutes } from './results.ts';
import { setUpRoutes } from './set-up.ts';

const HELPER_LIMITS = { limitMs: 60_000, idleMs: 60_000, queue: 2000 };

export function competitionRoutes(api: App, given: Omit<Context, 'read'>): void {
  const helper = new ConfinedHelper<string[], Reading>('entry-worker', HELPER_LIMITS);
  api.addHook('onClose', (_, done) => {
    helper.close();
    done();
  });
  const read: Context['read'] = (sources) =>
    helper.ask(sources).catch((error: unknown) => {
      throw error instanceof NoAnswer
        ? new Refusal(503, 'entry-not-checked', msg('Tutti could not check your piece just now. Try again.'))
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
