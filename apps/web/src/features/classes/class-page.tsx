import { Suspense, type ReactElement, type ReactNode } from 'react';
import { useApi } from '../../base/api/queries.ts';
import { Name } from '../../base/controls/name.tsx';
import { Sections } from '../../base/controls/sections.tsx';
import { t } from '../../base/words/translate.ts';
import { NotLoaded, TeacherPage } from '../accounts/index.ts';
import { ProgressGrid, TaskList } from '../tasks/index.ts';
import { ClassPupils } from './class-pupils.tsx';
import { ClassSettings } from './class-settings.tsx';

const SECTIONS = { '': t('Pupils'), progress: t('Progress'), tasks: t('Tasks'), settings: t('Teachers and settings') };

export default function ClassPage({ classId, section = '' }: { classId: string; section?: string }): ReactElement {
  const [loaded, reload] = useApi('/classes/{classId}', { path: { classId } });
  if (loaded.state !== 'ready') return <NotLoaded loaded={loaded} />;
  const group = loaded.value;
  const content: Record<string, ReactNode> = {
    '': <ClassPupils group={group} reload={reload} />,
    progress: <ProgressGrid group={group} />,
    tasks: <TaskList group={group} />,
    settings: <ClassSettings group={group} reload={reload} />,
  };
  const current = Object.hasOwn(SECTIONS, section) ? section : '';
  return (
    <TeacherPage title={<Name>{group.name}</Name>}>
      <div className="wide-page">
        <Sections
          label={t('Class')}
          base={`/teach/classes/${classId}`}
          names={SECTIONS}
          current={current}
          onClick={reload}
        />
      </div>
      <Suspense>{content[current]}</Suspense>
    </TeacherPage>
  );
}
