import type { Entry, TeachersCompetition } from '@tutti/competition/schemas';

/** What each section of a competition's page is given. */
export interface SectionProps {
  competition: TeachersCompetition;
  /** Its path in the API. Its page is the same under `/teach`. */
  base: string;
  reload: () => void;
}

export const entryPage = ({ competitionId, id }: Pick<Entry, 'competitionId' | 'id'>): string =>
  `/teach/competitions/${competitionId}/entry/${id}`;
