import type { ReactElement } from 'react';
import { named } from '../../../base/controls/name.tsx';
import { t } from '../../../base/words/translate.ts';
import { TaskComment } from '../common/task-parts.tsx';
import { titleOf } from '../common/task.ts';
import { TaskLinks } from './task-links.tsx';
import { usePupilsTasks } from './use-tasks.ts';

const COMMENTS_SHOWN = 5;

/** For a pupil's home page: their latest comments, and all their tasks. */
export function MyTasks({
  pupilId,
  onOpen,
}: {
  pupilId: string;
  onOpen: (id: string) => void;
}): ReactElement | undefined {
  const tasks = usePupilsTasks(pupilId);
  if (!tasks) return undefined;
  const comments = tasks
    .flatMap((task) => task.comments.map((comment) => ({ task, comment })))
    .sort((a, b) => b.comment.at.localeCompare(a.comment.at))
    .slice(0, COMMENTS_SHOWN);
  return (
    <>
      {comments.length > 0 && (
        <section className="card" aria-label={t('Comments')}>
          <h2>{t('Comments')}</h2>
          {comments.map(({ task, comment }) => (
            <TaskComment key={comment.id} comment={comment}>
              <button className="link" onClick={() => onOpen(task.id)}>
                {named('Open {name}', { name: titleOf(task) })}
              </button>
            </TaskComment>
          ))}
        </section>
      )}
      <section className="card" aria-label={t('My tasks')}>
        <h2>{t('My tasks')}</h2>
        <TaskLinks tasks={tasks} onOpen={onOpen} />
      </section>
    </>
  );
}
