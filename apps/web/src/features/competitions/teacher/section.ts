import type { Entry, TeachersCompetition } from '@tutti/competition/schemas';

/** What each section of a competition's page is given. */
export interface SectionProps {
  competition: TeachersCompetition;
  /** Names it in a route. */
  path: { competitionId: string };
  reload: () => void;
}

export const entryPage = ({ competitionId, id }: Pick<Entry, 'competitionId' | 'id'>): string =>
  `/teach/competitions/${competitionId}/entry/${id}`;
