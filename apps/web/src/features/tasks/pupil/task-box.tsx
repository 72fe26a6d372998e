import { LESSONS, type Lesson } from '@tutti/lessons';
import { ArrowRight, Check, Send } from 'lucide-react';
import { useEffect, useRef, useState, type ReactElement, type ReactNode } from 'react';
import { Problem, useAttempt } from '../../../base/controls/attempt.tsx';
import { withCode } from '../../../base/controls/with-code.tsx';
import { say, t } from '../../../base/words/translate.ts';
import { Goals } from '../common/task-parts.tsx';
import { goalsOf, lessonNumber, lessonWithId, type Task, type Work } from '../common/task.ts';
import { LessonDone } from './lesson-done.tsx';
import { useMarking, type Marking } from './use-marking.ts';
import './task-box.css';

interface Props {
  task: Task;
  /** Absent for a teacher, and for somebody without a class. */
  work?: Work;
  onNext: (lesson: Lesson) => void;
}

function verdictOn({ marks: { done, error }, wereAsked }: Marking, state?: Work['state']): ReactNode {
  if (error) return t('There is a mistake on line {line}.', { line: error.line });
  if (done)
    return <strong className="good">{state === 'started' ? t('Well done! Now hand it in.') : t('Well done!')}</strong>;
  if (state === 'handedIn') return t('Something has no tick yet.');
  return wereAsked ? t('Not yet. Look at what has no tick.') : t('Change your code, and press Run again.');
}

const STATE_NOTES: Partial<Record<Work['state'], string>> = {
  handedIn: t('Your teacher has it. You can still change it and hand it in again.'),
  returned: t('Your teacher has given it back. Have another go, and hand it in again.'),
};

/** A task's goals, which tick as the code plays, with the buttons that check the open tab and hand it in. */
export function TaskBox({ task, work, onNext }: Props): ReactElement {
  const [marking, markOpenTab] = useMarking(task, work);
  const [busy, setBusy] = useState(false);
  const [attempt, problem] = useAttempt();
  const marks = marking?.marks;
  const lesson = lessonWithId(task.id);
  const isWon = lesson && marks?.done && work?.state !== 'returned';
  const next = isWon ? LESSONS[lessonNumber(task.id)] : undefined;
  const isReady = marks?.done && (work?.state === 'started' || work?.state === 'returned');
  const buttons = useRef<HTMLDivElement>(null);
  // In a short panel, what the check says can push the buttons out of sight.
  useEffect(() => {
    if (marking?.wereAsked || isWon) buttons.current?.scrollIntoView({ block: 'nearest' });
  }, [marking, isWon, work?.state]);

  function press(handIn: boolean): void {
    if (busy) return;
    setBusy(true);
    attempt(markOpenTab(handIn).finally(() => setBusy(false)));
  }

  return (
    <section className={isWon ? 'task won' : 'task'} aria-label={t('Your task')}>
      {lesson && !isWon && (
        <p>
          <strong>{t('Your task.')}</strong> {withCode(say(lesson.task))}
        </p>
      )}
      <Goals goals={goalsOf(task)} marks={marks ?? work?.marks} />
      <div aria-live="polite">
        {isWon ? (
          <LessonDone id={task.id} />
        ) : (
          <p>
            {marking && verdictOn(marking, work?.state)} {work && STATE_NOTES[work.state]}
          </p>
        )}
      </div>
      <Problem>{problem}</Problem>
      <div className="button-row" ref={buttons}>
        {next ? (
          <button className="button primary" onClick={() => onNext(next)}>
            {t('Next lesson')} <ArrowRight />
          </button>
        ) : (
          <button className="button" aria-disabled={busy} onClick={() => press(false)}>
            <Check /> {t('Check my work')}
          </button>
        )}
        {work && work.state !== 'done' && !isWon && (
          <button className={isReady ? 'button primary' : 'button'} aria-disabled={busy} onClick={() => press(true)}>
            <Send /> {t('Hand in')}
          </button>
        )}
      </div>
    </section>
  );
}
