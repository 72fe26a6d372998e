// What a task's screens for pupils and for teachers share.
import { TASK_STATE_WORDS, type TaskState } from '@tutti/protocol';
import { Circle, CircleCheck } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { Name } from '../../../base/controls/name.tsx';
import { say, t } from '../../../base/words/translate.ts';
import { dayOf } from '../../../base/words/words.ts';
import type { Marked, Work } from './task.ts';
import './tasks.css';

export const TaskStateTag = ({ state }: { state: TaskState }): ReactElement => (
  <span className={`tag is-${state}`}>{say(TASK_STATE_WORDS[state])}</span>
);

export function Goals({ goals, marks }: { goals: string[]; marks?: Marked | null }): ReactElement {
  // Marks from before the teacher changed the checks would tick the wrong ones.
  const { met = [], found = [], foundWords = [] } = marks?.met.length === goals.length ? marks : {};
  return (
    <ul className="goals">
      {goals.map((words, index) => (
        <li key={words} className={met[index] ? 'good' : undefined}>
          {met[index] ? (
            <CircleCheck role="img" aria-label={t('done')} />
          ) : (
            <Circle role="img" aria-label={t('to do')} />
          )}
          <span>
            {words} {met[index] === false && <small>{say(foundWords[index] ?? found[index] ?? '')}</small>}
          </span>
        </li>
      ))}
    </ul>
  );
}

export function TaskComment({
  comment,
  children,
}: {
  comment: Work['comments'][number];
  children?: ReactNode;
}): ReactElement {
  const { teacher, at, line, code, text } = comment;
  return (
    <div className="task-comment">
      <small>
        <Name>{teacher ?? t('A teacher')}</Name>, {dayOf(at)}
        {line !== null && `, ${t('on line {line}', { line })}`}
      </small>
      {code !== null && <code translate="no">{code.trim()}</code>}
      <p className="as-typed" dir="auto">
        {text}
      </p>
      {children}
    </div>
  );
}
