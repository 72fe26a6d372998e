import { isAuthor } from '@tutti/classroom';
import { ArrowRight, Check, Send } from 'lucide-react';
import { useEffect, useRef, useState, type ReactElement, type ReactNode } from 'react';
import { post } from '../../../base/api/api.ts';
import { Problem, useAttempt } from '../../../base/controls/attempt.tsx';
import { useRoom } from '../../room/index.ts';
import { Goals, withCode } from '../common/task-parts.tsx';
import { goalsOf, LESSON_TASKS, lessonWithId, type Marked, type Task, type Work } from '../common/task.ts';
import { openTask, refreshTasks, tickInBrowser } from './use-tasks.ts';

interface Props {
  task: Task;
  /** Absent for a teacher, and for somebody without a class. */
  work?: Work;
}

function verdictOn({ done, error }: Marked, state?: Work['state']): ReactNode {
  if (error) return `There is a mistake on line ${error.line}.`;
  if (!done) return state === 'handedIn' ? 'Something has no tick yet.' : 'Not yet. Look at what has no tick.';
  return <strong className="good">Well done!{state === 'started' && ' Now hand it in.'}</strong>;
}

const STATE_NOTES: Partial<Record<Work['state'], string>> = {
  handedIn: 'Your teacher has it. You can still change it and hand it in again.',
  returned: 'Your teacher has given it back. Have another go, and hand it in again.',
};

/** A task's goals, with the buttons that check the open tab and hand it in. */
export function TaskBox({ task, work }: Props): ReactElement {
  const { visit, you, room, shown, text } = useRoom();
  const [marks, setMarks] = useState<Marked>();
  const [busy, setBusy] = useState(false);
  const [attempt, problem] = useAttempt();
  const lesson = lessonWithId(task.id);
  const next = lesson && LESSON_TASKS[LESSON_TASKS.findIndex(({ id }) => id === task.id) + 1];
  const isReady = marks?.done && (work?.state === 'started' || work?.state === 'returned');
  const buttons = useRef<HTMLDivElement>(null);
  // What the check says can push the buttons out of the panel.
  useEffect(() => {
    if (marks) buttons.current?.scrollIntoView({ block: 'nearest' });
  }, [marks, work?.state]);

  async function mark(handIn: boolean): Promise<void> {
    if (work && !isAuthor(you, shown)) throw new Error('Go back to your own part first.');
    const source = text.open.get().text.toJSON();
    if (work) {
      setMarks(
        await post('/pupil/tasks/{taskId}/marks', {
          path: { taskId: task.id },
          body: { source, roomId: room.id, handIn },
        }),
      );
      return refreshTasks();
    }
    const { bpm, barLength, syncRule } = room.settings;
    const marked = await visit.language.mark({ task, source, bpm, barLength, syncRule });
    setMarks(marked);
    if (marked.done && lesson) tickInBrowser(you.id, task.id);
  }
  function press(handIn: boolean): void {
    if (busy) return;
    setBusy(true);
    attempt(mark(handIn).finally(() => setBusy(false)));
  }

  return (
    <section className="task" aria-label="Your task">
      {lesson && (
        <p>
          <strong>Your task.</strong> {withCode(lesson.task)}
        </p>
      )}
      <Goals goals={goalsOf(task)} marks={marks ?? work?.marks} />
      <p aria-live="polite">
        {marks && verdictOn(marks, work?.state)} {work && STATE_NOTES[work.state]}
      </p>
      <Problem>{problem}</Problem>
      <div className="button-row" ref={buttons}>
        {marks?.done && next && work?.state !== 'returned' ? (
          <button className="button primary" onClick={() => openTask.set(next.id)}>
            Next lesson <ArrowRight />
          </button>
        ) : (
          <button className={isReady ? 'button' : 'button primary'} aria-disabled={busy} onClick={() => press(false)}>
            <Check /> Check my work
          </button>
        )}
        {work && work.state !== 'done' && (
          <button className={isReady ? 'button primary' : 'button'} aria-disabled={busy} onClick={() => press(true)}>
            <Send /> Hand in
          </button>
        )}
      </div>
    </section>
  );
}
