import type { PupilsCompetition } from '@tutti/competition/schemas';
import { refresh, useApi, type LoadOptions } from '../../../base/api/queries.ts';

const REFRESH_SECONDS = 20;

/** Of the pupil who is in the room. */
export function usePupilsCompetitions(options?: LoadOptions): PupilsCompetition[] {
  const [loaded] = useApi('/pupil/competitions', {}, options);
  return loaded.state === 'ready' ? loaded.value : [];
}

export const refreshCompetitions = (): Promise<void> => refresh('/pupil/competitions');

/** Keeps a pupil's competitions fresh for as long as they are there, and says whether there are any. */
export function useHasCompetitions(isPupil: boolean): boolean {
  return usePupilsCompetitions({ enabled: isPupil, refreshSeconds: REFRESH_SECONDS }).length > 0 && isPupil;
}
