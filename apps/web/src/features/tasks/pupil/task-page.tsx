import { isAuthor } from '@tutti/classroom';
import { withCommentsSaid, type Lesson } from '@tutti/lessons';
import { ArrowBigLeft, ArrowLeft, Send } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { post } from '../../../base/api/api.ts';
import { useApi } from '../../../base/api/queries.ts';
import { Name } from '../../../base/controls/name.tsx';
import { Unready } from '../../../base/controls/unready.tsx';
import { withCode } from '../../../base/controls/with-code.tsx';
import { say, t } from '../../../base/words/translate.ts';
import { dayOf, messageOf } from '../../../base/words/words.ts';
import { focusUnlessTouch } from '../../editor/index.ts';
import { HandOutDialog, useRoom } from '../../room/index.ts';
import { TaskComment, TaskStateTag } from '../common/task-parts.tsx';
import { LESSON_TASKS, lessonNumber, lessonWithId, type Task, type Work } from '../common/task.ts';
import { TaskBox } from './task-box.tsx';
import { lessonsCalled, openTask, refreshTasks } from './use-tasks.ts';

function TeacherNote({ task, code }: { task: Task; code: string }): ReactElement {
  const { room } = useRoom();
  const [handingOut, setHandingOut] = useState(false);
  const lesson = lessonWithId(task.id);
  return (
    <details>
      <summary>{t('For the teacher')}</summary>
      {lesson && (
        <>
          <p>{say(lesson.teacherNote)}</p>
          <p>{t('One answer:')}</p>
          <pre translate="no">{withCommentsSaid(lesson.answer, say)}</pre>
        </>
      )}
      <p>
        <a href={`/teach/classes/${room.classId}/tasks/${task.id}`} target="_blank">
          {t('Go through the class’s work')}
        </a>
      </p>
      {code !== '' && (
        <button className="button" onClick={() => setHandingOut(true)}>
          <Send /> {t('Hand out its code')}
        </button>
      )}
      {handingOut && <HandOutDialog code={code} onClose={() => setHandingOut(false)} />}
    </details>
  );
}

function comeIntoView(page: HTMLElement | null): void {
  page?.closest('[role=tabpanel]')?.scrollTo(0, 0);
  // On a phone the panel is below the code, out of sight of the button that asked for it.
  if (lessonsCalled.get()) page?.querySelector('p')?.scrollIntoView({ block: 'nearest' });
}

export function TaskPage({ task, work }: { task: Task; work?: Work }): ReactElement {
  const { visit, you, shown, text, editor, editable } = useRoom();
  const lesson = lessonWithId(task.id);
  const code = lesson ? withCommentsSaid(lesson.code, say) : task.starter;
  const paragraphs = lesson?.story.map(say) ?? task.words.split(/\n\s*\n/).filter(Boolean);
  const path = { taskId: task.id };

  function open(source: string): void {
    try {
      text.openCode(source);
      visit.notify();
      if (editor) focusUnlessTouch(editor.view);
      if (work?.state === 'notStarted')
        post('/pupil/tasks/{taskId}/start', { path }).then(refreshTasks, () => undefined);
    } catch (error) {
      visit.notify(messageOf(error));
    }
  }

  function goOn(next: Lesson): void {
    openTask.set(next.id);
    if (editable && isAuthor(you, shown)) open(withCommentsSaid(next.code, say));
  }

  return (
    <article className="lesson" ref={comeIntoView}>
      <button className="button small quiet" onClick={() => openTask.set(undefined)}>
        <ArrowLeft /> {t('All lessons')}
      </button>
      <h2>{lesson ? `${lessonNumber(task.id)}. ${say(task.title)}` : <Name>{task.title}</Name>}</h2>
      {(task.due ?? (work && work.state !== 'notStarted' && work.state !== 'started')) && (
        <p>
          {work && <TaskStateTag state={work.state} />}{' '}
          {task.due && <small>{t('Due {date}', { date: dayOf(task.due) })}</small>}
        </p>
      )}
      {work?.comments.map((comment) => (
        <TaskComment key={comment.id} comment={comment} />
      ))}
      {work?.handedInAt && work.source !== null && (
        <button className="button small" disabled={!editable || !editor} onClick={() => open(work.source ?? '')}>
          {t('Open what I handed in')}
        </button>
      )}
      {paragraphs.map((paragraph, index) => (
        <p key={index} className="as-typed" dir={lesson ? undefined : 'auto'}>
          {withCode(paragraph)}
        </p>
      ))}
      {code !== '' && (
        <>
          <button className="button" disabled={!editable || !editor} onClick={() => open(code)}>
            <ArrowBigLeft /> {t('Use this code')}
          </button>
          <pre translate="no">{code}</pre>
        </>
      )}
      {you.role === 'teacher' && <TeacherNote task={task} code={code} />}
      <TaskBox task={task} work={work} onNext={goOn} />
    </article>
  );
}

/** A task with the pupil's work on it. Showing it counts as reading its comments. */
export function PupilsTaskPage({ taskId }: { taskId: string }): ReactElement {
  const [loaded] = useApi('/pupil/tasks/{taskId}', { path: { taskId } });
  const unseen = (loaded.state === 'ready' ? loaded.value.work.comments : [])
    .flatMap(({ id, seen }) => (seen ? [] : id))
    .join();
  useEffect(() => {
    if (unseen)
      post('/pupil/tasks/{taskId}/seen', { path: { taskId }, body: { comments: unseen.split(',') } }).then(
        refreshTasks,
        () => undefined,
      );
  }, [taskId, unseen]);
  if (loaded.state === 'ready') return <TaskPage {...loaded.value} />;
  // Without the network a lesson can still be read and checked here. Its tick is handed over later.
  const lesson = LESSON_TASKS.find(({ id }) => id === taskId);
  if (lesson && loaded.state === 'failed') return <TaskPage task={lesson} />;
  return (
    <div className="lesson">
      <button className="button small quiet" onClick={() => openTask.set(undefined)}>
        <ArrowLeft /> {t('All lessons')}
      </button>
      <Unready loaded={loaded} />
    </div>
  );
}
