import type { Settings } from '@tutti/competition/schemas';
import type { ReactElement, ReactNode } from 'react';
import { useLocation } from 'wouter';
import { post } from '../../../base/api/api.ts';
import { useApi } from '../../../base/api/queries.ts';
import { Name } from '../../../base/controls/name.tsx';
import { Sections } from '../../../base/controls/sections.tsx';
import { t } from '../../../base/words/translate.ts';
import { NotLoaded, TeacherPage } from '../../accounts/index.ts';
import { PhaseTag } from '../common/parts.tsx';
import { timetableWords } from '../common/words.ts';
import { Certificates } from './certificates.tsx';
import { EntryList, NearCopies } from './entry-list.tsx';
import { GalleryChoice } from './gallery-choice.tsx';
import { Judges } from './judges.tsx';
import { Overview } from './overview.tsx';
import { Results } from './results.tsx';
import { SettingsForm, settingsOf } from './settings-form.tsx';

export function CompetitionPage({ id, section = '' }: { id: string; section?: string }): ReactElement {
  const path = { competitionId: id };
  const address = `/teach/competitions/${encodeURIComponent(id)}`;
  const [loaded, reload] = useApi('/competitions/{competitionId}', { path });
  const [, navigate] = useLocation();
  if (loaded.state !== 'ready') return <NotLoaded loaded={loaded} />;

  const competition = loaded.value;
  const { organising, classes, classId, phase, waiting } = competition;
  const props = { competition, path, reload };
  const published = phase === 'published';
  const save = (settings: Settings): Promise<void> =>
    post('/competitions/{competitionId}', { path, body: settings })
      .then(reload)
      .then(() => navigate(address));
  const sections: [slug: string, name: string, shown: boolean, content: ReactNode][] = [
    ['', t('Overview'), true, <Overview {...props} />],
    [
      'entries',
      waiting > 0 && !published ? t('Your pupils ({count, number} to approve)', { count: waiting }) : t('Your pupils'),
      classes.length > 0,
      <EntryList key="mine" {...props} whose="mine" />,
    ],
    ['all', t('All entries'), organising && !classId, <EntryList key="all" {...props} whose="all" />],
    ['near-copies', t('Near copies'), organising, <NearCopies {...props} />],
    ['judges', t('Judges'), organising, <Judges {...props} />],
    ['results', t('Results'), organising || published, <Results key={phase} {...props} />],
    ['gallery', t('Gallery'), classes.length > 0 && (published || phase === 'judging'), <GalleryChoice {...props} />],
    ['certificates', t('Certificates'), published && classes.length > 0, <Certificates {...props} />],
    [
      'settings',
      t('Settings'),
      organising && !published,
      <SettingsForm first={settingsOf(competition)} action={t('Save changes')} onSave={save} />,
    ],
  ];
  const shown = sections.filter(([, , isShown]) => isShown);
  const [current, , , content] = shown.find(([slug]) => slug === section) ?? shown[0]!;
  return (
    <TeacherPage title={<Name>{competition.title}</Name>}>
      <p className="button-row competition">
        <PhaseTag phase={phase} /> <span className="muted">{timetableWords(competition)}</span>
      </p>
      <Sections
        label={t('Competition')}
        base={address}
        current={current}
        names={Object.fromEntries(shown.map(([slug, name]) => [slug, name]))}
        onClick={reload}
      />
      {content}
    </TeacherPage>
  );
}
