import { useEffect, useState, type ReactElement } from 'react';
import { useApi } from '../../base/api/queries.ts';
import { named } from '../../base/controls/name.tsx';
import { useStore } from '../../base/state/store.ts';
import { t } from '../../base/words/translate.ts';
import { Notice, pupilsOf, useRoom } from '../room/index.ts';
import { stepBetweenCards } from './card-keys.ts';
import { DeskControls } from './desk-controls.tsx';
import { PartCard } from './part-card.tsx';
import { PartDialog, ReviewDialog } from './part-dialogs.tsx';
import './desk.css';

/** Every part at a glance, with the mixer and the teacher's switches. */
export default function Desk({ onOpen }: { onOpen: (part: string) => void }): ReactElement {
  const { visit, room, parts } = useRoom();
  const [progress] = useApi('/rooms/{roomId}/progress', { path: { roomId: room.id } }, { refreshSeconds: 3 });
  const { connection } = visit;
  const glances = useStore(connection.glances);
  const troubles = useStore(connection.troubles);
  const online = useStore(connection.status).state === 'online';
  const [dialog, open] = useState<{ kind: 'options' | 'review'; part: string }>();
  const close = (): void => open(undefined);
  const inDialog = parts.find(({ id }) => id === dialog?.part);
  const removed = parts.filter((part) => part.removed);

  useEffect(() => {
    if (!online) return;
    connection.request('glances', {}).then(
      (all) => connection.glances.set(new Map(all.map(({ part, text }) => [part, text]))),
      () => visit.notify(t('The pupils’ code could not be loaded.')),
    );
  }, [visit, connection, online]);

  const pupils = pupilsOf(parts).sort(
    (a, b) => (a.band ?? Infinity) - (b.band ?? Infinity) || a.author.name.localeCompare(b.author.name),
  );
  const teachers = parts.filter(
    ({ author, id }) => author.role === 'teacher' && (glances.get(id) || pupils.length === 0),
  );
  return (
    <main className={online ? 'desk' : 'desk offline'}>
      <DeskControls />
      {online ? (
        <Notice />
      ) : (
        <div className="banner warning" role="alert">
          <p>{t('Tutti cannot be reached, so these controls do nothing for now. It is trying again.')}</p>
        </div>
      )}
      <div className="desk-top">
        <ul className="cards" aria-label={t('Parts')} onKeyDown={stepBetweenCards}>
          {[...pupils, ...teachers].map((part) => (
            <PartCard
              key={part.id}
              part={part}
              progress={
                progress.state === 'ready'
                  ? progress.value.find(({ pupilId }) => pupilId === part.author.id)
                  : undefined
              }
              trouble={troubles[part.id]}
              glance={glances.get(part.id) ?? ''}
              onOpen={() => {
                visit.show(part.id);
                onOpen(part.id);
              }}
              onDialog={(kind) => open({ kind, part: part.id })}
            />
          ))}
        </ul>
        {pupils.length === 0 && <p className="empty">{t('Each pupil who joins gets a card here.')}</p>}
        {removed.length > 0 && (
          <p className="removed">
            {t('Taken out of the room:')}
            {removed.map(({ id, author }) => (
              <button
                key={id}
                className="button small"
                onClick={() => visit.send('control', { part: id, changes: { removed: false } })}
              >
                {named('Let {name} back in', { name: author.name })}
              </button>
            ))}
          </p>
        )}
      </div>
      {inDialog && dialog?.kind === 'options' && <PartDialog part={inDialog} onClose={close} />}
      {inDialog && dialog?.kind === 'review' && inDialog.awaiting !== null && (
        <ReviewDialog name={inDialog.author.name} awaiting={inDialog.awaiting} onClose={close} />
      )}
    </main>
  );
}
