import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { Name } from '../../../base/controls/name.tsx';
import { t } from '../../../base/words/translate.ts';
import { PhaseTag, StateTag } from '../common/parts.tsx';
import { timetableWords } from '../common/words.ts';
import { usePupilsCompetitions } from './use-competitions.ts';

/** For a pupil's home page. */
export default function MyCompetitions(): ReactElement | undefined {
  const competitions = usePupilsCompetitions();
  if (competitions.length === 0) return undefined;
  return (
    <section className="card" aria-label={t('Competitions')}>
      <h2>{t('Competitions')}</h2>
      {competitions.map((competition) => (
        <div key={competition.id}>
          <h3>
            <Name>{competition.title}</Name> <PhaseTag phase={competition.phase} />
          </h3>
          <p className="muted">
            {timetableWords(competition)}{' '}
            {competition.phase === 'open' && t('To enter, look under “Competition” beside your code.')}
          </p>
          {competition.entries.map(({ id, title, state }) => (
            <p key={id}>
              <Link href={`/entries/${id}`}>
                <Name>{title}</Name>
              </Link>{' '}
              <StateTag state={state} />
            </p>
          ))}
        </div>
      ))}
    </section>
  );
}
