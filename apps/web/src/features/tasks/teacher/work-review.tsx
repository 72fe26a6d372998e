import { TASK_LIMITS } from '@tutti/protocol';
import { Check, Undo2 } from 'lucide-react';
import { useRef, type ReactElement } from 'react';
import { post, remove } from '../../../base/api/api.ts';
import { Problem, useAttempt } from '../../../base/controls/attempt.tsx';
import { Writing } from '../../../base/controls/form.tsx';
import { rich, Said } from '../../../base/controls/name.tsx';
import { t } from '../../../base/words/translate.ts';
import { colouredLines } from '../../editor/index.ts';
import { Goals, TaskComment } from '../common/task-parts.tsx';
import { goalsOf, type Task, type Work } from '../common/task.ts';

export interface WorkPath {
  classId: string;
  taskId: string;
  pupilId: string;
}

export interface Draft {
  text: string;
  line: number | null;
}

export const NO_DRAFT: Draft = { text: '', line: null };

interface Props {
  path: WorkPath;
  task: Task;
  work: Work;
  /** The comment that is being written. It is kept while the teacher looks at another pupil. */
  draft: Draft;
  onDraft: (draft: Draft) => void;
  onChanged: () => void;
  onDecided: () => void;
}

const WORK = '/classes/{classId}/tasks/{taskId}/work/{pupilId}';

/** One pupil's code, its checks and the teacher's comments. */
export function WorkReview({ path, task, work, draft, onDraft, onChanged, onDecided }: Props): ReactElement {
  const [attempt, problem] = useAttempt();
  const writing = useRef<HTMLDivElement>(null);
  const { source, marks, comments, state } = work;

  async function sendComment(): Promise<void> {
    await post(`${WORK}/comments`, { path, body: draft });
    onDraft(NO_DRAFT);
    onChanged();
  }
  async function decide(state: 'returned' | 'done'): Promise<void> {
    if (draft.text.trim() !== '') await sendComment();
    await post(WORK, { path, body: { state } });
    onChanged();
    onDecided();
  }
  function chooseLine(line: number): void {
    onDraft({ ...draft, line: line === draft.line ? null : line });
    writing.current?.querySelector('textarea')?.focus();
  }

  return (
    <div className="two-columns">
      {source === null ? (
        <p className="empty">
          {state === 'done'
            ? t('It was ticked off without its code.')
            : t('Nothing has been checked or handed in yet.')}
        </p>
      ) : (
        <ol className="review-code" aria-label={t('Code')} translate="no" dir="ltr">
          {colouredLines(source.trimEnd()).map((words, index) => (
            <li key={index} className={comments.some(({ line }) => line === index + 1) ? 'commented' : undefined}>
              <button
                aria-label={t('Comment on line {line}', { line: index + 1 })}
                aria-pressed={draft.line === index + 1}
                onClick={() => chooseLine(index + 1)}
              >
                {index + 1}
              </button>
              <code translate="no">{words}</code>
            </li>
          ))}
        </ol>
      )}
      <div className="form" ref={writing}>
        <div className="button-row">
          {' '}
          <button className="button" onClick={() => attempt(decide('returned'))}>
            <Undo2 /> {t('Return it', undefined, 'give work back to a pupil')}
          </button>
          <button className="button go" onClick={() => attempt(decide('done'))}>
            <Check /> {t('Mark it done')}
          </button>
        </div>
        <Problem>{problem}</Problem>
        <Goals goals={goalsOf(task)} marks={marks} />
        {marks?.error && (
          <p className="bad">
            {rich('Line {line}: {message}', { line: marks.error.line, message: <Said words={marks.error} /> })}
          </p>
        )}
        {comments.map((comment) => (
          <TaskComment key={comment.id} comment={comment}>
            <small>
              {comment.seen ? t('Read.', undefined, 'a comment has been read') : t('Not read yet.')}{' '}
              <button
                className="link"
                onClick={() =>
                  attempt(
                    remove(`${WORK}/comments/{commentId}`, { path: { ...path, commentId: comment.id } }).then(
                      onChanged,
                    ),
                  )
                }
              >
                {t('Take it back')}
              </button>
            </small>
          </TaskComment>
        ))}
        <Writing
          label={draft.line === null ? t('Comment') : t('Comment on line {line}', { line: draft.line })}
          hint={
            source !== null && draft.line === null
              ? t('Press a line’s number to comment on just that line.')
              : undefined
          }
          maxLength={TASK_LIMITS.comment}
          value={draft.text}
          onChange={({ target }) => onDraft({ ...draft, text: target.value })}
        />
        <div className="button-row">
          <button className="button" onClick={() => attempt(sendComment())}>
            {t('Send comment')}
          </button>
        </div>
      </div>
    </div>
  );
}
