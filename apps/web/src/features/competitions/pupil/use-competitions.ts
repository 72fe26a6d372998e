import type { PupilsCompetition } from '@tutti/competition/schemas';
import { useEffect } from 'react';
import { get } from '../../../base/api/api.ts';
import { Store, useStore } from '../../../base/state/store.ts';
import { useRefresh } from '../common/use-refresh.ts';

const REFRESH_SECONDS = 20;

/** Of the pupil who is in the room. */
export const pupilsCompetitions = new Store<PupilsCompetition[]>([]);

let asked = 0;

/** While the server cannot be reached, what was last known stays. */
export async function refreshCompetitions(): Promise<void> {
  const turn = ++asked;
  const found = await get<PupilsCompetition[]>('/pupil/competitions').catch(() => undefined);
  if (found && turn === asked) pupilsCompetitions.set(found);
}

/** Keeps `pupilsCompetitions` fresh for as long as this pupil is there, and says whether there are any. */
export function useHasCompetitions(pupilId: string | undefined): boolean {
  useRefresh(() => pupilId && void refreshCompetitions(), REFRESH_SECONDS);
  useEffect(() => {
    if (pupilId) void refreshCompetitions();
    return () => {
      asked++;
      pupilsCompetitions.set([]);
    };
  }, [pupilId]);
  return useStore(pupilsCompetitions).length > 0;
}
