import { BIN_DAYS, TITLE_LIMIT } from '@tutti/protocol';
import type { ClassDetail } from '@tutti/protocol/schemas';
import { Archive, Download, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { useLocation } from 'wouter';
import { post, remove, urlOf } from '../../base/api/api.ts';
import { useApi } from '../../base/api/queries.ts';
import type { Input } from '../../base/api/routes.ts';
import { Problem, useAttempt } from '../../base/controls/attempt.tsx';
import { Confirmation, type Question } from '../../base/controls/confirmation.tsx';
import { Field, Form } from '../../base/controls/form.tsx';
import { LanguageOptions } from '../../base/controls/language-choice.tsx';
import { named } from '../../base/controls/name.tsx';
import { SyncRuleChoice } from '../../base/controls/sync-rule-choice.tsx';
import { Unready } from '../../base/controls/unready.tsx';
import { t } from '../../base/words/translate.ts';
import { RecordingSwitch } from '../samples/index.ts';
import { ClassTeachers } from './class-teachers.tsx';

export function ClassSettings({ group, reload }: { group: ClassDetail; reload: () => void }): ReactElement {
  const path = { classId: group.id };
  const [me] = useApi('/me');
  const [question, ask] = useState<Question>();
  const [attempt, problem] = useAttempt();
  const [, navigate] = useLocation();
  if (me.state !== 'ready') return <Unready loaded={me} />;
  const name = group.name;
  const change = (body: Input<'post', '/classes/{classId}'>['body']): Promise<unknown> =>
    post('/classes/{classId}', { path, body });
  const leave = (): void => navigate('/teach');

  const askToArchive = (): void =>
    ask({
      title: named('Archive {name}?', { name }),
      consequence: t(
        'Its rooms close, and it moves to the foot of your classes. Nothing is deleted, and pupils still have their work.',
      ),
      action: t('Archive it'),
      mild: true,
      act: () => change({ archived: true }).then(leave),
    });
  const askToDelete = (): void =>
    ask({
      title: named('Delete {name}?', { name }),
      consequence: t(
        'Nobody can use it while it waits in the bin under your classes. After {days, plural, one {# day} other {# days}} it goes for good, with all its pupils’ work.',
        { days: BIN_DAYS },
      ),
      action: t('Delete it'),
      act: () => change({ deleted: true }).then(leave),
    });
  const askToErase = (): void =>
    ask({
      title: named('Erase {name}?', { name }),
      consequence: t(
        'This deletes the class at once with all its pupils, rooms, code, pieces and sounds. It does not go to the bin, so export first if you want a copy.',
      ),
      action: named('Erase {name}', { name }),
      act: () => remove('/classes/{classId}', { path }).then(leave),
    });

  return (
    <>
      <ClassTeachers group={group} myId={me.value.id} reload={reload} />
      <section className="card" aria-label={t('Settings')}>
        <h2>{t('Settings')}</h2>
        <Form action={t('Rename')} onSubmit={(fields) => change({ name: fields.name }).then(reload)} inline keeps>
          <Field
            label={t('Name of the class')}
            name="name"
            defaultValue={group.name}
            maxLength={TITLE_LIMIT}
            autoComplete="off"
          />
        </Form>
        <label className="setting">
          <span>{t('Pupils’ language')}</span>
          <select
            value={group.language ?? ''}
            onChange={({ target }) => attempt(change({ language: target.value || null }).then(reload))}
          >
            <option value="">{t('Like each browser')}</option>
            <LanguageOptions />
          </select>
          <small>{t('A pupil can still choose another.')}</small>
        </label>
        <RecordingSwitch classId={group.id} />
        <SyncRuleChoice classId={group.id} rule={group.syncRule} onChanged={reload} />
        <div className="button-row">
          <a className="button" href={urlOf('/classes/{classId}/export', { path })} download={`${group.name}.zip`}>
            <Download /> {t('Export the class')}
          </a>
          <button
            className="button"
            onClick={group.archived ? () => attempt(change({ archived: false }).then(reload)) : askToArchive}
          >
            <Archive /> {group.archived ? t('Take it out of the archive') : t('Archive the class')}
          </button>
          {group.teachers[0]?.id === me.value.id && (
            <>
              <button className="button" onClick={askToDelete}>
                <Trash2 /> {t('Delete the class')}
              </button>
              <button className="button quiet" onClick={askToErase}>
                {t('Erase the class')}
              </button>
            </>
          )}
        </div>
        <Problem>{problem}</Problem>
      </section>
      {question && <Confirmation {...question} onClose={() => ask(undefined)} />}
    </>
  );
}
