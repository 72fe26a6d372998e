import type { Entry, EntryState } from '@tutti/competition/schemas';
import { isolated } from '@tutti/words';
import { Check } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { Link } from 'wouter';
import { get, post } from '../../../base/api/api.ts';
import { Problem, useAttempt } from '../../../base/controls/attempt.tsx';
import { Select } from '../../../base/controls/controls.tsx';
import { Name, named } from '../../../base/controls/name.tsx';
import { Unready } from '../../../base/controls/unready.tsx';
import { usePages } from '../../../base/controls/use-pages.tsx';
import { say, t } from '../../../base/words/translate.ts';
import { figure, listed } from '../../../base/words/words.ts';
import { StateTag } from '../common/parts.tsx';
import { bandName, STATE_WORDS } from '../common/words.ts';
import { entryPage, type SectionProps } from './section.ts';

export function EntryLink({ entry }: { entry: Entry }): ReactElement {
  return (
    <div className="grows">
      <Link href={entryPage(entry)}>
        {named('Entry {number}: {title}', { number: entry.number, title: entry.title })}
      </Link>
      <small>
        <Name>
          {[listed(entry.pupils), entry.className, entry.school]
            .filter(Boolean)
            .map((each) => isolated(each ?? ''))
            .join(' · ')}
        </Name>
      </small>
    </div>
  );
}

const SENT_IN = { approved: STATE_WORDS.approved, disqualified: STATE_WORDS.disqualified };

export function EntryList({
  competition,
  path,
  reload: reloadCounts,
  whose,
}: SectionProps & { whose: 'mine' | 'all' }): ReactElement {
  const [state, setState] = useState<EntryState | ''>('');
  const [search, setSearch] = useState('');
  const { loaded, reload, pager } = usePages({
    key: ['entries', path, whose, state, search],
    load: (after) =>
      get('/competitions/{competitionId}/entries', {
        path,
        query: { whose, state: state || undefined, search: search || undefined, after },
      }),
    refreshSeconds: 15,
  });
  const [attempt, problem] = useAttempt();
  function reloadAll(): void {
    reload();
    reloadCounts();
  }
  const approve = ({ id }: Entry): void =>
    attempt(
      post('/entries/{entryId}/decision', { path: { entryId: id }, body: { state: 'approved' } }).finally(reloadAll),
    );
  const nothing =
    whose === 'mine'
      ? t('Your pupils have entered nothing yet.')
      : t('Entries show here once their teachers have approved them.');

  return (
    <section className="card" aria-label={t('Entries')}>
      <div className="button-row">
        <input
          className="grows"
          type="search"
          aria-label={t('Search')}
          placeholder={t('Search by number, title, pupil or school')}
          maxLength={100}
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
        <Select<string>
          label={t('Show', undefined, 'label of a filter')}
          value={state}
          options={{ '': t('All'), ...(whose === 'all' ? SENT_IN : STATE_WORDS) }}
          onChange={(chosen) => setState(chosen as EntryState | '')}
        />
      </div>
      <Problem>{problem}</Problem>
      {loaded.state === 'ready' ? (
        <>
          {loaded.value.items.length === 0 && (
            <p className="empty">{state || search ? t('No entry matches.') : nothing}</p>
          )}
          <ul className="entry-rows">
            {loaded.value.items.map((entry) => (
              <li key={entry.id}>
                <EntryLink entry={entry} />
                <span className="muted">{bandName(competition, entry.band)}</span>
                {entry.galleryName && entry.state === 'approved' && <span className="tag">{t('For the gallery')}</span>}
                <StateTag state={entry.state} />
                {entry.state === 'waiting' && competition.phase !== 'published' && (
                  <button
                    className="button small go"
                    aria-label={t('Approve entry {number}', { number: entry.number })}
                    onClick={() => approve(entry)}
                  >
                    <Check /> {t('Approve')}
                  </button>
                )}
              </li>
            ))}
          </ul>
          {pager(loaded.value.next)}
        </>
      ) : (
        <Unready loaded={loaded} />
      )}
    </section>
  );
}

export function NearCopies({ path }: SectionProps): ReactElement {
  const { loaded, pager } = usePages({
    key: ['near-copies', path],
    load: (after) => get('/competitions/{competitionId}/near-copies', { path, query: { after } }),
  });
  if (loaded.state !== 'ready') return <Unready loaded={loaded} />;
  return (
    <section className="card" aria-label={t('Near copies')}>
      <p className="muted">
        {t(
          'Approved entries whose code is much like an earlier entry’s, a lesson’s or a Remix piece’s, whatever its names, comments and spacing. That proves nothing: pupils may have started from the same code. Judges are not told.',
        )}
      </p>
      {loaded.value.items.length === 0 && <p className="empty">{t('None has been found.')}</p>}
      <ul className="entry-rows near-copies">
        {loaded.value.items.map(({ entry, other, lesson, share, remix }) => (
          <li key={entry.id + other?.id}>
            <EntryLink entry={entry} />
            <span className={remix ? 'tag' : 'tag is-waiting'}>
              {remix
                ? t(
                    '{share} like, as a credited remix',
                    { share: figure(share, { style: 'percent' }) },
                    'between two similar entries',
                  )
                : t('{share} like', { share: figure(share, { style: 'percent' }) }, 'between two similar entries')}
            </span>
            {other ? (
              <EntryLink entry={other} />
            ) : (
              <div className="grows">{t('Tutti’s own “{title}”', { title: say(lesson ?? '') })}</div>
            )}
          </li>
        ))}
      </ul>
      {pager(loaded.value.next)}
    </section>
  );
}
