import { Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import { Link, Route, Switch } from 'wouter';
import { useApi } from '../../../base/api/queries.ts';
import { Name, named } from '../../../base/controls/name.tsx';
import { t } from '../../../base/words/translate.ts';
import { NotLoaded, TeacherPage } from '../../accounts/index.ts';
import { PhaseTag } from '../common/parts.tsx';
import { timetableWords } from '../common/words.ts';
import { CompetitionPage } from './competition-page.tsx';
import { EntryPage } from './entry-page.tsx';
import { NewCompetitionPage } from './settings-form.tsx';
import { InvitationPage } from './taking-part.tsx';

function CompetitionList(): ReactElement {
  const [loaded] = useApi('/competitions');
  if (loaded.state !== 'ready') return <NotLoaded loaded={loaded} />;
  return (
    <TeacherPage title={t('Competitions')}>
      {loaded.value.length === 0 && (
        <p className="lead">
          {t(
            'Set a theme and some rules, and pupils enter their pieces from their room. To take part in a colleague’s competition, open the link that they send you.',
          )}
        </p>
      )}
      {loaded.value.map((competition) => (
        <section key={competition.id} className="card" aria-label={competition.title}>
          <div className="button-row">
            <h2 className="grows">
              <Link href={`/teach/competitions/${competition.id}`}>
                <Name>{competition.title}</Name>
              </Link>
            </h2>
            {competition.waiting > 0 && competition.phase !== 'published' && (
              <span className="tag is-waiting">{t('{count, number} to approve', { count: competition.waiting })}</span>
            )}
            <PhaseTag phase={competition.phase} />
          </div>
          <p className="muted">
            {!competition.organising && named('Organised by {name}.', { name: competition.organiser })}{' '}
            {timetableWords(competition)}
          </p>
        </section>
      ))}
      <div className="button-row">
        <Link className="button primary" href="/teach/competitions/new">
          <Plus /> {t('New competition')}
        </Link>
      </div>
    </TeacherPage>
  );
}

export default function CompetitionsPage(): ReactElement {
  return (
    <Switch>
      <Route path="/teach/competitions/new" component={NewCompetitionPage} />
      <Route path="/teach/competitions/join/:token">
        {({ token }) => <InvitationPage key={token} token={token} />}
      </Route>
      <Route path="/teach/competitions/:id/entry/:entryId">
        {({ entryId }) => <EntryPage key={entryId} entryId={entryId} />}
      </Route>
      <Route path="/teach/competitions/:id/:section?">
        {({ id, section }) => <CompetitionPage key={id} id={id} section={section} />}
      </Route>
      <Route component={CompetitionList} />
    </Switch>
  );
}
