import type { TeachersCompetition } from '@tutti/competition/schemas';
import type { ReactElement, ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { post, useApi } from '../../../base/api/api.ts';
import { NotLoaded, TeacherPage } from '../../accounts/index.ts';
import { PhaseTag } from '../common/parts.tsx';
import { timetableWords } from '../common/words.ts';
import { Certificates } from './certificates.tsx';
import { EntryList, NearCopies } from './entry-list.tsx';
import { Judges } from './judges.tsx';
import { Overview } from './overview.tsx';
import { Results } from './results.tsx';
import { SettingsForm, settingsOf } from './settings-form.tsx';

export function CompetitionPage({ id, section = '' }: { id: string; section?: string }): ReactElement {
  const base = `/competitions/${encodeURIComponent(id)}`;
  const [loaded, reload] = useApi<TeachersCompetition>(base);
  const [, navigate] = useLocation();
  if (loaded.state !== 'ready') return <NotLoaded loaded={loaded} />;

  const competition = loaded.value;
  const { organising, classes, classId, phase, waiting } = competition;
  const props = { competition, base, reload };
  const published = phase === 'published';
  const save = (settings: object): Promise<void> =>
    post(base, settings)
      .then(reload)
      .then(() => navigate(`/teach${base}`));
  const sections: [path: string, name: string, shown: boolean, content: ReactNode][] = [
    ['', 'Overview', true, <Overview {...props} />],
    [
      'entries',
      `Your pupils${waiting > 0 && !published ? ` (${waiting} to approve)` : ''}`,
      classes.length > 0,
      <EntryList key="mine" {...props} whose="mine" />,
    ],
    ['all', 'All entries', organising && !classId, <EntryList key="all" {...props} whose="all" />],
    ['near-copies', 'Near copies', organising, <NearCopies {...props} />],
    ['judges', 'Judges', organising, <Judges {...props} />],
    ['results', 'Results', organising || published, <Results key={phase} {...props} />],
    ['certificates', 'Certificates', published && classes.length > 0, <Certificates {...props} />],
    [
      'settings',
      'Settings',
      organising && !published,
      <SettingsForm first={settingsOf(competition)} action="Save changes" onSave={save} />,
    ],
  ];
  const shown = sections.filter(([, , isShown]) => isShown);
  const [current, , , content] = shown.find(([path]) => path === section) ?? shown[0]!;
  return (
    <TeacherPage title={competition.title}>
      <p className="button-row competition">
        <PhaseTag phase={phase} /> <span className="muted">{timetableWords(competition)}</span>
      </p>
      <nav className="sections" aria-label="Competition">
        {shown.map(([path, name]) => (
          <Link
            key={path}
            href={`/teach${base}/${path}`}
            aria-current={path === current ? 'page' : undefined}
            onClick={reload}
          >
            {name}
          </Link>
        ))}
      </nav>
      {content}
    </TeacherPage>
  );
}
