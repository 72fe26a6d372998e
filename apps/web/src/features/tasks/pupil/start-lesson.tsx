import { LESSONS, withCommentsSaid } from '@tutti/lessons';
import { ArrowRight } from 'lucide-react';
import type { ReactElement } from 'react';
import { say, t } from '../../../base/words/translate.ts';
import { lessonNumber } from '../common/task.ts';
import { useDoneLessons } from './use-room-tasks.ts';
import { lessonsCalled, openTask } from './use-tasks.ts';

/** Opens the first lesson that is not done yet, with its code in the editor. */
export function StartLesson({ onStart }: { onStart: (code: string) => void }): ReactElement | undefined {
  const done = useDoneLessons();
  const lesson = LESSONS.find(({ id }) => !done.includes(id));
  if (!lesson) return undefined;
  return (
    <button
      className="button primary large"
      onClick={() => {
        openTask.set(lesson.id);
        lessonsCalled.set(true);
        onStart(withCommentsSaid(lesson.code, say));
      }}
    >
      {t('Start lesson {number}', { number: lessonNumber(lesson.id) })} <ArrowRight />
    </button>
  );
}
