import { NAME_LIMIT, type PartView } from '@tutti/protocol';
import { Presentation, Square, UserX } from 'lucide-react';
import type { ReactElement } from 'react';
import { Choice } from '../../base/controls/controls.tsx';
import { Dialog } from '../../base/controls/dialog.tsx';
import { Field, Form } from '../../base/controls/form.tsx';
import { Name, named } from '../../base/controls/name.tsx';
import { useStore } from '../../base/state/store.ts';
import { say, t } from '../../base/words/translate.ts';
import { threadLabel } from '../../base/words/words.ts';
import { pupilsOf, useAnswer, useRoom } from '../room/index.ts';
import { bandChoices } from './bands.ts';

export function PartDialog({ part, onClose }: { part: PartView; onClose: () => void }): ReactElement {
  const { visit, room, parts } = useRoom();
  const loops =
    useStore(visit.connection.music.status)
      .get(part.id)
      ?.threads.filter(({ kind }) => kind !== 'main') ?? [];
  const onShow = room.rules.spotlight === part.id;
  const isPupil = part.author.role === 'pupil';

  function remove(): void {
    visit.send('control', { part: part.id, changes: { removed: true } });
    onClose();
  }

  return (
    <Dialog title={<Name>{part.author.name}</Name>} onClose={onClose}>
      <div className="button-row">
        <button
          className="button"
          aria-pressed={onShow}
          onClick={() => visit.send('rule', { spotlight: onShow ? null : part.id })}
        >
          <Presentation /> {t('Show on the projector')}
        </button>
        {loops.map((loop) => (
          <button key={loop.id} className="button" onClick={() => visit.stopInRoom(part.id, loop.id)}>
            <Square className="small-icon" fill="currentColor" />{' '}
            {named('End {loop}', { loop: threadLabel(loop) }, 'stop a loop')}
          </button>
        ))}
      </div>
      {isPupil && (
        <>
          <Choice
            label={t('Band')}
            value={String(part.band ?? 0)}
            holdsNames
            options={bandChoices(pupilsOf(parts))}
            onChange={(band) => visit.send('control', { part: part.id, changes: { band: Number(band) || null } })}
          />
          <Form
            action={t('Rename')}
            inline
            onSubmit={({ name = '' }) => visit.connection.request('rename', { part: part.id, name }).then(onClose)}
          >
            <Field label={t('Name')} name="name" defaultValue={part.author.name} maxLength={NAME_LIMIT} />
          </Form>
          <footer>
            <small>
              {t(
                'Their code is kept, and you can let them back in. To keep them from joining under another name, change the join code too.',
              )}
            </small>
            <button className="button" onClick={remove}>
              <UserX /> {t('Take out of the room')}
            </button>
          </footer>
        </>
      )}
    </Dialog>
  );
}

interface ReviewProps {
  name: string;
  awaiting: number;
  onClose: () => void;
}

export function ReviewDialog({ name, awaiting, onClose }: ReviewProps): ReactElement {
  const { visit } = useRoom();
  const answer = useAnswer('awaited', { awaiting });

  function decide(allow: boolean): void {
    visit.send('approve', { awaiting, allow });
    onClose();
  }

  return (
    <Dialog title={named('{name} wants to play this', { name })} onClose={onClose}>
      <pre translate="no" className="listing" tabIndex={0}>
        {answer.state === 'loading' && t('Loading…')}
        {answer.state === 'failed' && say(answer.error)}
        {answer.state === 'ready' && answer.value}
      </pre>
      <footer>
        <button className="button" onClick={() => decide(false)}>
          {t('Not this time')}
        </button>
        <button className="button go" disabled={answer.state !== 'ready'} onClick={() => decide(true)}>
          {t('Let it play')}
        </button>
      </footer>
    </Dialog>
  );
}
