import { LESSONS } from '@tutti/lessons';
import { Medal, Music2, Star } from 'lucide-react';
import type { CSSProperties, ReactElement } from 'react';
import { t } from '../../../base/words/translate.ts';
import { useDoneLessons } from './use-room-tasks.ts';

const CONFETTI = Array.from({ length: 14 }, (_, index) => ({ '--turn': `${index / 14}turn`, '--hue': index * 77 }));

/** A medal, and a star for each lesson that is done so far. */
export function LessonDone({ id }: { id: string }): ReactElement {
  const done = new Set([...useDoneLessons(), id]);
  return (
    <div className="lesson-done">
      <span className="medal">
        <Medal />
        {CONFETTI.map((style, index) => (
          <Music2 key={index} className="confetti coloured" style={style as CSSProperties} />
        ))}
      </span>
      <div>
        <strong>{t('Well done!')}</strong>
        {done.size === LESSONS.length && <p>{t('That is every lesson. Now remix a piece, or make your own.')}</p>}
        <span
          className="stars"
          role="img"
          aria-label={t('{done, number} of {count, plural, one {# lesson} other {# lessons}} are done.', {
            done: done.size,
            count: LESSONS.length,
          })}
        >
          {LESSONS.map((lesson) => (
            <Star key={lesson.id} className={done.has(lesson.id) ? 'won' : undefined} />
          ))}
        </span>
      </div>
    </div>
  );
}
