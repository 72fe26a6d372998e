import { ArrowLeft, ArrowRight, Play, Square } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type ReactElement } from 'react';
import { Link, Redirect, useLocation } from 'wouter';
import { useApi } from '../../../base/api/queries.ts';
import type { Reply } from '../../../base/api/routes.ts';
import { Problem } from '../../../base/controls/attempt.tsx';
import { Name } from '../../../base/controls/name.tsx';
import { Unready } from '../../../base/controls/unready.tsx';
import { t } from '../../../base/words/translate.ts';
import { dayAndTime, dayOf } from '../../../base/words/words.ts';
import { NotLoaded, TeacherPage } from '../../accounts/index.ts';
import { TaskStateTag } from '../common/task-parts.tsx';
import { isLate, titleOf } from '../common/task.ts';
import { useListening } from './use-listening.ts';
import { NO_DRAFT, WorkReview, type Draft, type WorkPath } from './work-review.tsx';
import './teaching.css';

type Review = Reply<'get', '/classes/{classId}/tasks/{taskId}/work'>;

const isTyping = ({ target }: KeyboardEvent): boolean =>
  target instanceof Element && target.closest('textarea,input,select') !== null;

function Reviewing({
  path,
  review,
  reloadList,
}: {
  path: WorkPath;
  review: Review;
  reloadList: () => void;
}): ReactElement {
  const { classId, taskId, pupilId } = path;
  const { task, pupils, samples } = review;
  const [loaded, reload] = useApi('/classes/{classId}/tasks/{taskId}/work/{pupilId}', { path });
  const [drafts, setDrafts] = useState<Record<string, Draft>>({});
  const [listening, setListening] = useState(false);
  const [, navigate] = useLocation();
  const work = loaded.state === 'ready' ? loaded.value : undefined;
  const [group] = useApi('/classes/{classId}', { path: { classId } });
  const problem = useListening(listening, work, samples, group.state === 'ready' ? group.value.syncRule : undefined);

  const addressOf = (id: string): string => `/teach/classes/${classId}/tasks/${taskId}/${id}`;
  const at = pupils.findIndex(({ id }) => id === pupilId);
  const hasBegun = ({ state }: Review['pupils'][number]): boolean => state !== 'notStarted';
  const previous = pupils.slice(0, at).findLast(hasBegun);
  const next = pupils.slice(at + 1).find(hasBegun);
  const goTo = (pupil: typeof next): void => pupil && navigate(addressOf(pupil.id), { replace: true });

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (isTyping(event) || event.ctrlKey || event.metaKey || event.altKey) return;
    const key = event.key.toLowerCase();
    if (key === 'n' || key === 'arrowright') goTo(next);
    if (key === 'p' || key === 'arrowleft') goTo(previous);
    if (key === 'h') setListening(!listening);
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    window.addEventListener('keydown', listener);
    return () => window.removeEventListener('keydown', listener);
  }, []);

  function reloadAll(): void {
    reload();
    reloadList();
  }

  return (
    <div className="review">
      <nav aria-label={t('Pupils')}>
        {pupils.map(({ id, name, state }) => (
          <Link key={id} href={addressOf(id)} replace aria-current={id === pupilId ? 'page' : undefined}>
            <Name>{name}</Name> <TaskStateTag state={state} />
          </Link>
        ))}
      </nav>
      <section className="card" aria-label={t('Work')}>
        <div className="button-row">
          <h2 className="grows" aria-live="polite">
            <Name>{pupils[at]?.name}</Name>{' '}
            {work?.handedInAt && (
              <small>
                {isLate(task.due, work.handedInAt)
                  ? t('Handed in {date}, late', { date: dayAndTime(work.handedInAt) })
                  : t('Handed in {date}', { date: dayAndTime(work.handedInAt) })}
              </small>
            )}
          </h2>
          <button className="button primary" aria-keyshortcuts="H" onClick={() => setListening(!listening)}>
            {listening ? <Square className="small-icon" fill="currentColor" /> : <Play fill="currentColor" />}{' '}
            {listening ? t('Stop') : t('Hear it')}{' '}
            <kbd translate="no" aria-hidden>
              H
            </kbd>
          </button>
          <button
            className="button icon"
            aria-label={t('Previous')}
            title={t('Previous (P)')}
            aria-keyshortcuts="P"
            aria-disabled={!previous}
            onClick={() => goTo(previous)}
          >
            <ArrowLeft />
          </button>
          <button className="button" aria-keyshortcuts="N" aria-disabled={!next} onClick={() => goTo(next)}>
            {t('Next')}{' '}
            <kbd translate="no" aria-hidden>
              N
            </kbd>{' '}
            <ArrowRight />
          </button>
        </div>
        <Problem>{problem}</Problem>
        {loaded.state === 'ready' ? (
          <WorkReview
            key={pupilId}
            path={path}
            task={task}
            work={loaded.value}
            draft={drafts[pupilId] ?? NO_DRAFT}
            onDraft={(draft) => setDrafts((all) => ({ ...all, [pupilId]: draft }))}
            onChanged={reloadAll}
            onDecided={() => goTo(next)}
          />
        ) : (
          <Unready loaded={loaded} />
        )}
      </section>
    </div>
  );
}

/** A class's work on one task, a pupil at a time. */
export default function ReviewPage({
  classId,
  taskId,
  pupilId,
}: Omit<WorkPath, 'pupilId'> & { pupilId?: string }): ReactElement {
  const [loaded, reload] = useApi(
    '/classes/{classId}/tasks/{taskId}/work',
    { path: { classId, taskId } },
    { refreshSeconds: 10 },
  );
  if (loaded.state !== 'ready') return <NotLoaded loaded={loaded} />;
  const { task, pupils } = loaded.value;
  const first =
    pupils.find(({ state }) => state === 'handedIn') ?? pupils.find(({ state }) => state !== 'notStarted') ?? pupils[0];
  if (!pupilId && first) return <Redirect to={`/teach/classes/${classId}/tasks/${taskId}/${first.id}`} replace />;
  return (
    <TeacherPage title={<Name>{titleOf(task)}</Name>}>
      <p className="wide-page">
        <Link href={`/teach/classes/${classId}/progress`}>{t('The class’s progress')}</Link>{' '}
        {task.due && <small>{t('Due {date}', { date: dayOf(task.due) })}</small>}
      </p>
      {pupilId ? (
        <Reviewing path={{ classId, taskId, pupilId }} review={loaded.value} reloadList={reload} />
      ) : (
        <p className="empty">{t('Nobody is in this class yet.')}</p>
      )}
    </TeacherPage>
  );
}
