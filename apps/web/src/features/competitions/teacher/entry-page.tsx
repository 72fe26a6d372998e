import { LIMITS, LIVE_STATES } from '@tutti/competition';
import type { EntryDetail } from '@tutti/competition/schemas';
import { NAME_LIMIT } from '@tutti/protocol';
import { isolated } from '@tutti/words';
import { ArrowLeft, Check } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { Link } from 'wouter';
import { get, post, urlOf } from '../../../base/api/api.ts';
import { useApi } from '../../../base/api/queries.ts';
import type { Input } from '../../../base/api/routes.ts';
import { Problem, useAttempt } from '../../../base/controls/attempt.tsx';
import { Dialog } from '../../../base/controls/dialog.tsx';
import { Field, Form, Writing } from '../../../base/controls/form.tsx';
import { Name, named } from '../../../base/controls/name.tsx';
import { t } from '../../../base/words/translate.ts';
import { NotLoaded, TeacherPage } from '../../accounts/index.ts';
import { NamelessPiece } from '../common/nameless-piece.tsx';
import { Feedback, RuleChecks } from '../common/parts.tsx';
import { Receipt } from '../pupil/receipt.tsx';

interface Props {
  entry: EntryDetail;
  reload: () => void;
}

const REJECTION_WORDS = {
  sendBack: { action: t('Send back'), question: (number: number) => t('Send back entry {number}?', { number }) },
  withdraw: { action: t('Withdraw'), question: (number: number) => t('Withdraw entry {number}?', { number }) },
  disqualify: { action: t('Disqualify'), question: (number: number) => t('Disqualify entry {number}?', { number }) },
};

type Rejection = keyof typeof REJECTION_WORDS;

function Decisions({ entry, reload }: Props): ReactElement {
  const { state, teaching, organising, competition, number } = entry;
  const path = { entryId: entry.id };
  const [asking, ask] = useState<Rejection>();
  const [attempt, problem] = useAttempt();
  const decide = (body: Input<'post', '/entries/{entryId}/decision'>['body']): Promise<unknown> =>
    post('/entries/{entryId}/decision', { path, body }).finally(reload);
  const rule = (body: Input<'post', '/entries/{entryId}/ruling'>['body']): Promise<unknown> =>
    post('/entries/{entryId}/ruling', { path, body }).finally(reload);
  const rejections: Record<Rejection, (message?: string) => Promise<unknown>> = {
    sendBack: (message) => decide({ state: 'returned', message }),
    withdraw: (message) => decide({ state: 'withdrawn', message }),
    disqualify: (message) => rule({ disqualified: true, message }),
  };
  const offered = {
    sendBack: teaching && state === 'waiting',
    withdraw: teaching && state !== 'waiting' && LIVE_STATES.includes(state) && competition.phase === 'open',
    disqualify: organising && state === 'approved',
  };
  return (
    <>
      <div className="button-row">
        {offered.sendBack && (
          <button className="button go" onClick={() => attempt(decide({ state: 'approved' }))}>
            <Check /> {t('Approve')}
          </button>
        )}
        {(Object.keys(rejections) as Rejection[])
          .filter((action) => offered[action])
          .map((action) => (
            <button key={action} className="button" onClick={() => ask(action)}>
              {REJECTION_WORDS[action].action}
            </button>
          ))}
        {organising && state === 'disqualified' && (
          <button className="button" onClick={() => attempt(rule({ disqualified: false }))}>
            {t('Let it back in')}
          </button>
        )}
      </div>
      <Problem>{problem}</Problem>
      {asking && (
        <Dialog title={REJECTION_WORDS[asking].question(number)} onClose={() => ask(undefined)}>
          <Form
            action={REJECTION_WORDS[asking].action}
            drastic
            onSubmit={({ message }) => rejections[asking](message).then(() => ask(undefined))}
          >
            {competition.phase !== 'open' && <p>{t('The deadline has passed, so its pupils cannot enter again.')}</p>}
            <Writing label={t('Tell the pupils why')} name="message" maxLength={LIMITS.note} />
          </Form>
        </Dialog>
      )}
    </>
  );
}

function GalleryConsent({ entry: { id, galleryName, teaching }, reload }: Props): ReactElement | undefined {
  if (!galleryName && !teaching) return undefined;
  const showAs = (displayName: string | null): Promise<unknown> =>
    post('/entries/{entryId}/gallery', { path: { entryId: id }, body: { displayName } }).finally(reload);
  return (
    <section className="card" aria-label={t('Gallery')}>
      <h2>{t('Gallery')}</h2>
      {galleryName ? (
        <Form action={t('Take it out')} inline onSubmit={() => showAs(null)}>
          <p>{named('Once the results are published, it is shown as by “{name}”.', { name: galleryName })}</p>
        </Form>
      ) : (
        <>
          <p className="muted">
            {t(
              'Anyone with the gallery’s link could hear it and read its code, with names hidden. You can take it out again.',
            )}
          </p>
          <Form action={t('Show it')} inline onSubmit={({ displayName = '' }) => showAs(displayName)}>
            <Field
              label={t('Display name')}
              name="displayName"
              placeholder={t('The Night Owls')}
              maxLength={NAME_LIMIT}
            />
          </Form>
        </>
      )}
    </section>
  );
}

function Piece({ entry, reload }: Props): ReactElement {
  const [hidden, setHidden] = useState(false);
  const { nameless, hiddenWords } = entry;
  const note = hidden ? nameless.note : entry.note;
  const path = { entryId: entry.id };
  const source = {
    render: () => post('/entries/{entryId}/render', { path }),
    score: () => get('/entries/{entryId}/score', { path }),
    url: urlOf('/entries/{entryId}/sound', { path }),
  };
  const hide = ({ words = '' }: Record<string, string>): Promise<unknown> =>
    post('/entries/{entryId}/hidden-words', { path, body: { words: words.split(/[\s,]+/).filter(Boolean) } }).finally(
      reload,
    );
  return (
    <section className="card" aria-label={t('The piece')}>
      <div className="ticks">
        <label>
          <input type="checkbox" checked={hidden} onChange={({ target }) => setHidden(target.checked)} />{' '}
          {t('Show it as judges see it')}
        </label>
      </div>
      {hidden && (
        <h2>
          <Name>{nameless.title}</Name>
        </h2>
      )}
      <NamelessPiece piece={nameless} source={source} parts={hidden ? undefined : entry.parts} />
      {note && <blockquote dir="auto">{note}</blockquote>}
      {hidden && entry.teaching && (
        <Form action={t('Hide them')} inline keeps onSubmit={hide}>
          <Field
            label={t('More words to hide, such as nicknames')}
            name="words"
            required={false}
            defaultValue={hiddenWords.join(', ')}
          />
        </Form>
      )}
    </section>
  );
}

export function EntryPage({ entryId }: { entryId: string }): ReactElement {
  const [loaded, reload] = useApi('/entries/{entryId}', { path: { entryId } });
  if (loaded.state !== 'ready') return <NotLoaded loaded={loaded} />;
  const entry = loaded.value;
  const { competition } = entry;
  const props: Props = { entry, reload };
  return (
    <TeacherPage title={<Name>{entry.title}</Name>}>
      <div className="button-row competition">
        <Link
          className="button small"
          href={`/teach/competitions/${competition.id}/${entry.teaching ? 'entries' : 'all'}`}
        >
          <ArrowLeft /> {t('Entries')}
        </Link>
        <span className="muted">
          <Name>
            {[competition.title, entry.className, entry.school]
              .filter(Boolean)
              .map((each) => isolated(each ?? ''))
              .join(' · ')}
          </Name>
        </span>
      </div>
      <div className="two-columns">
        <Piece {...props} />
        <div className="form">
          <section className="card" aria-label={t('Entry')}>
            <Receipt competition={competition} entry={entry} />
            {competition.phase !== 'published' && <Decisions {...props} />}
            <RuleChecks checks={entry.checks} />
          </section>
          {entry.state === 'approved' && <GalleryConsent {...props} />}
          {entry.outcome && <Feedback outcome={entry.outcome} />}
        </div>
      </div>
    </TeacherPage>
  );
}
