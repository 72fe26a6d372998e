import { LIMITS, LIVE_STATES } from '@tutti/competition';
import type { EntryDetail } from '@tutti/competition/schemas';
import { NAME_LIMIT } from '@tutti/protocol';
import { ArrowLeft, Check } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { Link } from 'wouter';
import { post, useApi } from '../../../base/api/api.ts';
import { Dialog } from '../../../base/controls/dialog.tsx';
import { Field, Form } from '../../../base/controls/form.tsx';
import { NotLoaded, TeacherPage } from '../../accounts/index.ts';
import { NamelessPiece } from '../common/nameless-piece.tsx';
import { Feedback, Problem, RuleChecks, useAttempt, Writing } from '../common/parts.tsx';
import { Receipt } from '../pupil/receipt.tsx';

interface Props {
  entry: EntryDetail;
  /** Posts to one of the entry's routes, and shows the entry afresh. */
  send: (route: string, body: object) => Promise<void>;
}

const REFUSALS = {
  'Send back': ['decision', { state: 'returned' }],
  Withdraw: ['decision', { state: 'withdrawn' }],
  Disqualify: ['ruling', { disqualified: true }],
} as const;

function Decisions({ entry: { state, teaching, organising, competition, number }, send }: Props): ReactElement {
  const [asking, ask] = useState<keyof typeof REFUSALS>();
  const [attempt, problem] = useAttempt();
  const offered = {
    'Send back': teaching && state === 'waiting',
    Withdraw: teaching && state !== 'waiting' && LIVE_STATES.includes(state) && competition.phase === 'open',
    Disqualify: organising && state === 'approved',
  };
  return (
    <>
      <div className="button-row">
        {offered['Send back'] && (
          <button className="button go" onClick={() => attempt(send('decision', { state: 'approved' }))}>
            <Check /> Approve
          </button>
        )}
        {(Object.keys(REFUSALS) as (keyof typeof REFUSALS)[])
          .filter((action) => offered[action])
          .map((action) => (
            <button key={action} className="button" onClick={() => ask(action)}>
              {action}
            </button>
          ))}
        {organising && state === 'disqualified' && (
          <button className="button" onClick={() => attempt(send('ruling', { disqualified: false }))}>
            Let it back in
          </button>
        )}
      </div>
      <Problem>{problem}</Problem>
      {asking && (
        <Dialog title={`${asking} entry ${number}?`} onClose={() => ask(undefined)}>
          <Form
            action={asking}
            drastic
            onSubmit={({ message }) =>
              send(REFUSALS[asking][0], { ...REFUSALS[asking][1], message }).then(() => ask(undefined))
            }
          >
            {competition.phase !== 'open' && <p>The deadline has passed, so its pupils cannot enter again.</p>}
            <Writing label="Tell the pupils why" name="message" maxLength={LIMITS.note} />
          </Form>
        </Dialog>
      )}
    </>
  );
}

function GalleryConsent({ entry: { galleryName, teaching }, send }: Props): ReactElement | undefined {
  if (!galleryName && !teaching) return undefined;
  return (
    <section className="card" aria-label="Gallery">
      <h2>Gallery</h2>
      {galleryName ? (
        <Form action="Take it out" inline onSubmit={() => send('gallery', { displayName: null })}>
          <p>Once the results are published, it is shown as by “{galleryName}”.</p>
        </Form>
      ) : (
        <>
          <p className="muted">
            Anyone with the gallery’s link could hear it and read its code, with names hidden. You can take it out
            again.
          </p>
          <Form action="Show it" inline onSubmit={(fields) => send('gallery', fields)}>
            <Field label="Display name" name="displayName" placeholder="The Night Owls" maxLength={NAME_LIMIT} />
          </Form>
        </>
      )}
    </section>
  );
}

function Piece({ entry, send }: Props): ReactElement {
  const [hidden, setHidden] = useState(false);
  const { nameless, hiddenWords } = entry;
  const note = hidden ? nameless.note : entry.note;
  const hide = ({ words = '' }: Record<string, string>): Promise<void> =>
    send('hidden-words', { words: words.split(/[\s,]+/).filter(Boolean) });
  return (
    <section className="card" aria-label="The piece">
      <div className="ticks">
        <label>
          <input type="checkbox" checked={hidden} onChange={({ target }) => setHidden(target.checked)} /> Show it as
          judges see it
        </label>
      </div>
      {hidden && <h2>{nameless.title}</h2>}
      <NamelessPiece piece={nameless} base={`/entries/${entry.id}`} parts={hidden ? undefined : entry.parts} />
      {note && <blockquote>{note}</blockquote>}
      {hidden && entry.teaching && (
        <Form action="Hide them" inline keeps onSubmit={hide}>
          <Field
            label="More words to hide, such as nicknames"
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
  const path = `/entries/${encodeURIComponent(entryId)}`;
  const [loaded, reload] = useApi<EntryDetail>(path);
  if (loaded.state !== 'ready') return <NotLoaded loaded={loaded} />;
  const entry = loaded.value;
  const { competition } = entry;
  const props: Props = { entry, send: (route, body) => post<void>(`${path}/${route}`, body).finally(reload) };
  return (
    <TeacherPage title={entry.title}>
      <div className="button-row competition">
        <Link
          className="button small"
          href={`/teach/competitions/${competition.id}/${entry.teaching ? 'entries' : 'all'}`}
        >
          <ArrowLeft /> Entries
        </Link>
        <span className="muted">{[competition.title, entry.className, entry.school].filter(Boolean).join(' · ')}</span>
      </div>
      <div className="two-columns">
        <Piece {...props} />
        <div className="form">
          <section className="card" aria-label="Entry">
            <Receipt {...{ competition, entry }} />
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
