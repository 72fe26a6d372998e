import type { Queue } from '@tutti/competition/schemas';
import { ArrowLeft, ArrowRight } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type ReactElement } from 'react';
import { Link } from 'wouter';
import { get, post } from '../../../base/api/api.ts';
import { useApi } from '../../../base/api/queries.ts';
import { Problem } from '../../../base/controls/attempt.tsx';
import { Name, named, Said } from '../../../base/controls/name.tsx';
import { DeadEnd, Waiting } from '../../../base/controls/page.tsx';
import { Unready } from '../../../base/controls/unready.tsx';
import { usePages } from '../../../base/controls/use-pages.tsx';
import { useStore } from '../../../base/state/store.ts';
import { t } from '../../../base/words/translate.ts';
import { OpenPage } from '../common/parts.tsx';
import { bandName, exactTime } from '../common/words.ts';
import { Outbox } from './outbox.ts';
import { ScoreSheet } from './score-sheet.tsx';

interface JudgeProps {
  token: string;
  outbox: Outbox;
}

const SAVING = {
  saved: ['is-approved', t('All scores saved')],
  saving: ['', t('Saving…')],
  offline: ['is-waiting', t('Not saved yet. Trying again…')],
  refused: ['is-disqualified', t('Not saved')],
};
const SHEET = { waiting: ['', t('To do')], begun: ['is-waiting', t('Begun')], done: ['is-approved', t('Scored')] };

function SavingStatus({ outbox }: Pick<JudgeProps, 'outbox'>): ReactElement {
  const [look, words] = SAVING[useStore(outbox.saving).state];
  return (
    <span className={`tag push ${look}`} role="status">
      {words}
    </span>
  );
}

function SavingProblem({ outbox }: Pick<JudgeProps, 'outbox'>): ReactElement {
  const saving = useStore(outbox.saving);
  return <Problem>{saving.state === 'refused' && saving.problem}</Problem>;
}

function EntryPage({ token, outbox, entryId }: JudgeProps & { entryId: string }): ReactElement {
  const [loaded] = useApi('/judging/{token}/entries/{entryId}', { path: { token, entryId } });
  const bar = (
    <>
      <Link className="button quiet" href={`/judge/${token}`}>
        <ArrowLeft /> {t('Your queue')}
      </Link>
      <SavingStatus outbox={outbox} />
    </>
  );
  return (
    <OpenPage
      title={
        loaded.state === 'ready'
          ? named('Entry {number}: {title}', { number: loaded.value.number, title: loaded.value.nameless.title })
          : t('Entry')
      }
      bar={bar}
    >
      <SavingProblem outbox={outbox} />
      {loaded.state === 'ready' ? (
        <ScoreSheet token={token} entryId={entryId} outbox={outbox} entry={loaded.value} />
      ) : (
        <Unready loaded={loaded} />
      )}
    </OpenPage>
  );
}

function stateOfPlay({ competition: { phase, deadline, timeZone }, queued, done }: Queue): string {
  if (phase === 'published')
    return t('The results are published, so scores can no longer change. Thank you for judging.');
  if (phase !== 'judging')
    return t('Your entries will be here after the deadline, on {deadline}. Keep this link.', {
      deadline: exactTime(deadline, timeZone),
    });
  if (queued === 0) return t('There are no entries for you just now.');
  return done === queued
    ? t('You have scored every entry. Thank you! You can change a score until the results are published.')
    : t('You have scored {done, number} of {queued, number}. Scores save as you give them.', { done, queued });
}

function QueuePage({ token, outbox }: JudgeProps): ReactElement {
  const { loaded, reload, pager } = usePages({
    key: ['queue', token],
    load: (after) => get('/judging/{token}', { path: { token }, query: { after } }),
    refreshSeconds: 60,
  });
  const onSaving = useEffectEvent(() => outbox.saving.get().state === 'saved' && reload());
  useEffect(() => outbox.saving.subscribe(() => onSaving()), [outbox]);
  if (loaded.state !== 'ready')
    return (
      <OpenPage title={t('Your queue')} bar={<SavingStatus outbox={outbox} />}>
        <Unready loaded={loaded} />
      </OpenPage>
    );

  const { judge, competition, page, nextUp, done } = loaded.value;
  return (
    <OpenPage title={<Name>{competition.title}</Name>} bar={<SavingStatus outbox={outbox} />}>
      <SavingProblem outbox={outbox} />
      <div className="button-row">
        <p className="lead grows">
          {named('Hello, {name}.', { name: judge })} {stateOfPlay(loaded.value)}
        </p>
        {nextUp && competition.phase === 'judging' && (
          <Link className="button primary large" href={`/judge/${token}/${nextUp}`}>
            {done === 0 ? t('Start judging') : t('Go on judging')} <ArrowRight />
          </Link>
        )}
      </div>
      {page.items.length > 0 && (
        <section className="card" aria-label={t('Your queue')}>
          <ul className="entry-rows">
            {page.items.map(({ id, number, title, band, state }) => (
              <li key={id}>
                <Link className="grows" href={`/judge/${token}/${id}`}>
                  {named('Entry {number}: {title}', { number, title })}
                </Link>
                <span className="muted">{bandName(competition, band)}</span>
                <span className={`tag ${SHEET[state][0]}`}>{SHEET[state][1]}</span>
              </li>
            ))}
          </ul>
        </section>
      )}
      {pager(page.next)}
    </OpenPage>
  );
}

function Judging({ token, entryId, queue }: { token: string; entryId?: string; queue: Queue }): ReactElement {
  const [outbox] = useState(() => {
    // By name, so that what is unsent still goes after the judge is given a new link.
    const key = `tutti.scores ${queue.competition.id} ${queue.judge}`;
    return new Outbox({
      send: (id, change) =>
        post('/judging/{token}/entries/{entryId}/sheet', { path: { token, entryId: id }, body: change }),
      storage: { read: () => localStorage.getItem(key), write: (text) => localStorage.setItem(key, text) },
    });
  });
  useEffect(() => {
    const warn = (event: Event): void => {
      if (['saving', 'offline'].includes(outbox.saving.get().state)) event.preventDefault();
    };
    addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [outbox]);
  return entryId ? (
    <EntryPage key={entryId} token={token} outbox={outbox} entryId={entryId} />
  ) : (
    <QueuePage token={token} outbox={outbox} />
  );
}

export default function JudgePage(props: { token: string; entryId?: string }): ReactElement {
  const [loaded] = useApi('/judging/{token}', { path: { token: props.token } });
  if (loaded.state === 'loading') return <Waiting>{t('Loading…')}</Waiting>;
  if (loaded.state === 'ready') return <Judging {...props} queue={loaded.value} />;
  return (
    <DeadEnd title={t('Your queue could not be opened')} to={location.pathname} action={t('Try again')}>
      <Said words={loaded.error} />
    </DeadEnd>
  );
}
