import { TASK_STATE_WORDS } from '@tutti/protocol';
import { Download } from 'lucide-react';
import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { get, urlOf } from '../../../base/api/api.ts';
import type { Reply } from '../../../base/api/routes.ts';
import { Name } from '../../../base/controls/name.tsx';
import { Unready } from '../../../base/controls/unready.tsx';
import { usePages } from '../../../base/controls/use-pages.tsx';
import { say, t } from '../../../base/words/translate.ts';
import { dayOf } from '../../../base/words/words.ts';
import { TaskStateTag } from '../common/task-parts.tsx';
import { isLate, titleOf } from '../common/task.ts';
import '../common/tasks.css';
import './teaching.css';

type Grid = Reply<'get', '/classes/{classId}/progress'>;

function Cell({ cell, due }: { cell: Grid['pupils'][number]['work'][string]; due: string | null }): ReactElement {
  const { state, checksMet, checks, handedInAt } = cell;
  if (state === 'started' && checks > 0)
    return (
      <span className="tag is-started">{t('{met, number} of {count, number}', { met: checksMet, count: checks })}</span>
    );
  return (
    <>
      <TaskStateTag state={state} />
      {handedInAt && isLate(due, handedInAt) && <small> {t('late')}</small>}
    </>
  );
}

/** A row for each pupil, and a column for each task. */
export default function ProgressGrid({ group }: { group: { id: string; name: string } }): ReactElement {
  const path = { classId: group.id };
  const { loaded, pager } = usePages({
    key: ['progress', path],
    load: (after) => get('/classes/{classId}/progress', { path, query: { after } }),
    refreshSeconds: 5,
  });
  if (loaded.state !== 'ready') return <Unready loaded={loaded} />;
  const { pupils, tasks, next } = loaded.value;
  const fileName = t('{name} marks', { name: group.name }, 'name of a file');
  const review = (taskId: string): string => `/teach/classes/${group.id}/tasks/${taskId}`;
  return (
    <section className="card" aria-label={t('Progress')}>
      <div className="button-row">
        <p className="grows muted">{t('Press a task to hear the class’s work on it, or a mark to see one pupil’s.')}</p>
        <a className="button" href={urlOf('/classes/{classId}/progress.xlsx', { path })} download={`${fileName}.xlsx`}>
          <Download /> {t('Marks for Excel')}
        </a>
        <a className="button" href={urlOf('/classes/{classId}/progress.csv', { path })} download={`${fileName}.csv`}>
          <Download /> {t('Marks as CSV')}
        </a>
      </div>
      <div className="progress-grid">
        <table>
          <thead>
            <tr>
              <th scope="col">{t('Pupil')}</th>
              {tasks.map(({ id, title, due }) => (
                <th key={id} scope="col">
                  <Link href={review(id)}>
                    <Name>{titleOf({ id, title })}</Name>
                  </Link>
                  {due && <small>{t('Due {date}', { date: dayOf(due) })}</small>}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {pupils.map(({ id: pupilId, name, work }) => (
              <tr key={pupilId}>
                <th scope="row">
                  <Name>{name}</Name>
                </th>
                {tasks.map(({ id, due }) => (
                  <td key={id}>
                    {work[id] ? (
                      <Link href={`${review(id)}/${pupilId}`}>
                        <Cell cell={work[id]} due={due} />
                      </Link>
                    ) : (
                      <span className="unseen">{say(TASK_STATE_WORDS.notStarted)}</span>
                    )}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {pupils.length === 0 && <p className="empty">{t('Nobody is in this class yet.')}</p>}
      {pager(next)}
    </section>
  );
}
