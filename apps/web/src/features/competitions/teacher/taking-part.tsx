import type { TeachersCompetition } from '@tutti/competition/schemas';
import { useState, type ReactElement } from 'react';
import { Link, Redirect, useLocation } from 'wouter';
import { post, remove } from '../../../base/api/api.ts';
import { useApi } from '../../../base/api/queries.ts';
import { Field, Form } from '../../../base/controls/form.tsx';
import { Name, named, rich } from '../../../base/controls/name.tsx';
import { Unready } from '../../../base/controls/unready.tsx';
import { t } from '../../../base/words/translate.ts';
import { NotLoaded, TeacherPage } from '../../accounts/index.ts';
import { timetableWords } from '../common/words.ts';
import { Terms } from './terms.tsx';

interface Props {
  competition: TeachersCompetition;
  token?: string;
  onDone: () => void;
}

/** Which of a teacher's classes are in a competition, and from which school. */
export function TakingPart({ competition: { id, classes: taking, classId }, token, onDone }: Props): ReactElement {
  const [loaded] = useApi('/classes');
  const [ticked, setTicked] = useState(taking.map((each) => each.id));
  const [school, setSchool] = useState(taking[0]?.school ?? '');
  const [saved, setSaved] = useState(false);
  if (loaded.state !== 'ready') return <Unready loaded={loaded} />;
  if (loaded.value.length === 0)
    return (
      <p>
        {rich('You have no class yet. <link>Make one</link>, then come back here.', {
          link: (words) => <Link href="/teach">{words}</Link>,
        })}
      </p>
    );

  async function save(): Promise<void> {
    const path = { competitionId: id };
    setSaved(false);
    if (ticked.length > 0 || taking.length === 0)
      await post('/competitions/{competitionId}/classes', { path, body: { classIds: ticked, school, token } });
    for (const left of taking.filter((each) => !ticked.includes(each.id)))
      await remove('/competitions/{competitionId}/classes/{classId}', { path: { ...path, classId: left.id } });
    setSaved(true);
    onDone();
  }
  return (
    <Form action={taking.length > 0 ? t('Save') : t('Take part')} onSubmit={save} keeps>
      {!classId && (
        <fieldset className="ticks">
          <legend>{t('Classes that take part')}</legend>
          {loaded.value.map((group) => (
            <label key={group.id}>
              <input
                type="checkbox"
                checked={ticked.includes(group.id)}
                onChange={({ target }) =>
                  setTicked([...ticked.filter((each) => each !== group.id), ...(target.checked ? [group.id] : [])])
                }
              />{' '}
              <Name>{group.name}</Name>
            </label>
          ))}
        </fieldset>
      )}
      <Field
        label={t('School')}
        name="school"
        required={false}
        maxLength={100}
        hint={t('It goes on certificates, and is hidden from judges.')}
        value={school}
        onChange={({ target }) => setSchool(target.value)}
      />
      {saved && <p role="alert">{t('Saved.')}</p>}
    </Form>
  );
}

export function InvitationPage({ token }: { token: string }): ReactElement {
  const [loaded] = useApi('/competition-links/{token}', { path: { token } });
  const [here, navigate] = useLocation();
  if (loaded.state === 'failed' && loaded.error.status === 401)
    return <Redirect to="/sign-in" state={{ next: here }} replace />;
  if (loaded.state !== 'ready') return <NotLoaded loaded={loaded} />;
  const competition = loaded.value;
  return (
    <TeacherPage title={<Name>{competition.title}</Name>}>
      <p className="lead competition">
        {named('{name} invites your classes to this competition.', { name: competition.organiser })}{' '}
        {timetableWords(competition)}
      </p>
      <div className="two-columns">
        <Terms competition={competition} />
        <section className="card" aria-label={t('Take part')}>
          <TakingPart
            competition={competition}
            token={token}
            onDone={() => navigate(`/teach/competitions/${competition.id}`, { replace: true })}
          />
        </section>
      </div>
    </TeacherPage>
  );
}
