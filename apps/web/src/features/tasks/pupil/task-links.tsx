import { CircleCheck, MessageSquare } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { Name } from '../../../base/controls/name.tsx';
import { say, t } from '../../../base/words/translate.ts';
import { dayOf } from '../../../base/words/words.ts';
import { TaskStateTag } from '../common/task-parts.tsx';
import { isLate } from '../common/task.ts';
import { unseenIn, type ListedTask } from './use-tasks.ts';
import './lessons-panel.css';

function Status({ task }: { task: ListedTask }): ReactNode {
  if (unseenIn([task]) > 0)
    return (
      <span className="tag is-handedIn push">
        <MessageSquare className="small-icon" /> {t('New comment')}
      </span>
    );
  if (task.state === 'done') return <CircleCheck className="good push" role="img" aria-label={t('done')} />;
  if (task.state === 'handedIn' || task.state === 'returned')
    return (
      <span className="push">
        <TaskStateTag state={task.state} />
      </span>
    );
  return (
    task.due && (
      <small className={isLate(task.due, null) ? 'push bad' : 'push'}>
        {t('Due {date}', { date: dayOf(task.due) })}
      </small>
    )
  );
}

/** The teacher's tasks, the newest first, and then the lessons. */
export function TaskLinks({ tasks, onOpen }: { tasks: ListedTask[]; onOpen: (id: string) => void }): ReactElement {
  const own = tasks.filter(({ isLesson }) => !isLesson).reverse();
  const item = (task: ListedTask, label: ReactNode): ReactElement => (
    <li key={task.id}>
      <button className="button quiet" onClick={() => onOpen(task.id)}>
        {label} <Status task={task} />
      </button>
    </li>
  );
  return (
    <div className="task-links">
      {own.length > 0 && (
        <>
          <h3>{t('From your teacher')}</h3>
          <ul className="lessons">{own.map((task) => item(task, <Name>{task.title}</Name>))}</ul>
          <h3>{t('Lessons')}</h3>
        </>
      )}
      <ol className="lessons">
        {tasks
          .filter(({ isLesson }) => isLesson)
          .map((task, index) =>
            item(
              task,
              <>
                <span className="muted">{index + 1}</span> {say(task.title)}
              </>,
            ),
          )}
      </ol>
    </div>
  );
}
