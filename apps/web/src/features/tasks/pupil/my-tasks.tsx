import type { ReactElement } from 'react';
import { Name } from '../../../base/controls/name.tsx';
import { TaskComment } from '../common/task-parts.tsx';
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
        <section className="card" aria-label="Comments">
          <h2>Comments</h2>
          {comments.map(({ task, comment }) => (
            <TaskComment key={comment.id} comment={comment}>
              <button className="link" onClick={() => onOpen(task.id)}>
                Open <Name>{task.title}</Name>
              </button>
            </TaskComment>
          ))}
        </section>
      )}
      <section className="card" aria-label="My tasks">
        <h2>My tasks</h2>
        <TaskLinks tasks={tasks} onOpen={onOpen} />
      </section>
    </>
  );
}
