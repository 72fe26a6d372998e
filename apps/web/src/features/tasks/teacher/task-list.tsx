import { BIN_DAYS } from '@tutti/protocol';
import { Download, Ellipsis, FolderOpen, Plus } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { Link } from 'wouter';
import { post, remove } from '../../../base/api/api.ts';
import { useApi } from '../../../base/api/queries.ts';
import { Problem, useAttempt } from '../../../base/controls/attempt.tsx';
import { Confirmation, type Question } from '../../../base/controls/confirmation.tsx';
import { Menu } from '../../../base/controls/menu.tsx';
import { Name, named } from '../../../base/controls/name.tsx';
import { Unready } from '../../../base/controls/unready.tsx';
import { chooseFile } from '../../../base/files/choose-file.ts';
import { download } from '../../../base/files/download.ts';
import { t } from '../../../base/words/translate.ts';
import { dayOf } from '../../../base/words/words.ts';
import { goalsOf, type Task } from '../common/task.ts';
import { TaskDialog } from './task-dialog.tsx';
import { portable, readTaskFile, writeTaskFile, type TaskToSave } from './task-file.ts';
import './teaching.css';

const saveToFile = (name: string, tasks: Task[]): void =>
  download(`${name}.tutti-tasks.json`, new Blob([writeTaskFile(tasks)], { type: 'application/json' }));

/** A class's own tasks: setting them, and passing them on. */
export default function TaskList({ group }: { group: { id: string; name: string } }): ReactElement {
  const path = { classId: group.id };
  const [loaded, reload] = useApi('/classes/{classId}/tasks', { path });
  const [classes] = useApi('/classes');
  const [editing, edit] = useState<Task | 'new'>();
  const [question, ask] = useState<Question>();
  const [news, setNews] = useState<string>();
  const [attempt, problem] = useAttempt();
  if (loaded.state !== 'ready') return <Unready loaded={loaded} />;
  const tasks = loaded.value.filter(({ isLesson }) => !isLesson).reverse();
  const others =
    classes.state === 'ready' ? classes.value.filter(({ id, archived }) => id !== group.id && !archived) : [];

  const add = (classId: string, added: TaskToSave[]): Promise<unknown> =>
    post('/classes/{classId}/tasks', { path: { classId }, body: { tasks: added } });
  const save = (body: TaskToSave): Promise<void> =>
    (typeof editing === 'object'
      ? post('/classes/{classId}/tasks/{taskId}', { path: { ...path, taskId: editing.id }, body })
      : add(group.id, [body])
    ).then(reload);

  async function openFile(): Promise<void> {
    const file = await chooseFile();
    if (!file) return;
    setNews(undefined);
    const read = readTaskFile(file.name, new Uint8Array(await file.slice(0, 2_000_000).arrayBuffer()));
    await add(group.id, read);
    setNews(t('Added {count, plural, one {# task} other {# tasks}}.', { count: read.length }));
    reload();
  }
  async function copy(task: Task, to: { id: string; name: string }): Promise<void> {
    await add(to.id, [portable(task)]);
    setNews(t('{name} now has “{title}” too, without a due date.', { name: to.name, title: task.title }));
  }
  const askToDelete = ({ id, title }: Task): void =>
    ask({
      title: named('Delete {title}?', { title }),
      consequence: t(
        'It waits in the bin under your classes for {days, plural, one {# day} other {# days}}, with what was handed in and your comments. Pupils keep the code in their tabs.',
        { days: BIN_DAYS },
      ),
      action: t('Delete it'),
      act: () => remove('/classes/{classId}/tasks/{taskId}', { path: { ...path, taskId: id } }).then(reload),
    });

  return (
    <section className="card" aria-label={t('Tasks')}>
      <p className="muted">
        {t('Pupils find your tasks under “Lessons” beside their code, above the ten built-in lessons.')}
      </p>
      <div className="button-row">
        <button className="button primary" onClick={() => edit('new')}>
          <Plus /> {t('New task')}
        </button>
        <button className="button" onClick={() => attempt(openFile())}>
          <FolderOpen /> {t('Open a colleague’s file')}
        </button>
        {tasks.length > 1 && (
          <button className="button" onClick={() => saveToFile(group.name, tasks.toReversed())}>
            <Download /> {t('Save all to a file')}
          </button>
        )}
      </div>
      <Problem>{problem}</Problem>
      {news && (
        <p className="aside" role="status">
          {news}
        </p>
      )}
      <ul className="room-rows">
        {tasks.map((task) => (
          <li key={task.id}>
            <div className="grows">
              <h2>
                <Name>{task.title}</Name>
              </h2>
              <small>
                {task.due && `${t('Due {date}', { date: dayOf(task.due) })}. `}
                {goalsOf(task).join('. ')}.
              </small>
            </div>
            <Link
              className="button"
              href={`/teach/classes/${group.id}/tasks/${task.id}`}
              aria-label={t('Go through the work on {title}', { title: task.title })}
            >
              {t('Go through the work')}
            </Link>
            <Menu label={t('More for {title}', { title: task.title })} icon={<Ellipsis />}>
              <button className="button quiet" onClick={() => edit(task)}>
                {t('Change it')}
              </button>
              {others.map((other) => (
                <button key={other.id} className="button quiet" onClick={() => attempt(copy(task, other))}>
                  {named('Copy to {name}', { name: other.name })}
                </button>
              ))}
              <button className="button quiet" onClick={() => saveToFile(task.title, [task])}>
                {t('Save to a file')}
              </button>
              <button className="button quiet" onClick={() => askToDelete(task)}>
                {t('Delete it')}
              </button>
            </Menu>
          </li>
        ))}
      </ul>
      {editing && (
        <TaskDialog task={editing === 'new' ? undefined : editing} onSave={save} onClose={() => edit(undefined)} />
      )}
      {question && <Confirmation {...question} onClose={() => ask(undefined)} />}
    </section>
  );
}
