import type { JamSummary } from '@tutti/protocol';
import { Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { remove } from '../../base/api/api.ts';
import { useApi } from '../../base/api/queries.ts';
import { Dialog } from '../../base/controls/dialog.tsx';
import { Said } from '../../base/controls/name.tsx';
import { t } from '../../base/words/translate.ts';
import { dayAndTime, messageOf, minutesAndSeconds } from '../../base/words/words.ts';
import { useRoom } from '../room/index.ts';
import type { JamPath } from './jam-deck.ts';
import { JamPlayer } from './jam-player.tsx';
import './jams.css';

const when = ({ startedAt }: JamSummary): string => dayAndTime(startedAt);

function DeleteJam({ path, onDeleted }: { path: JamPath; onDeleted: () => void }): ReactElement {
  const [asked, ask] = useState(false);
  const [problem, setProblem] = useState<string>();
  const confirm = (): void =>
    void remove('/rooms/{roomId}/jams/{id}', { path }).then(onDeleted, (error: unknown) =>
      setProblem(messageOf(error)),
    );
  return (
    <footer>
      {asked && <p role="alert">{problem ?? t('Delete this jam for good? The pupils’ code is kept.')}</p>}
      <button className="button quiet" onClick={() => ask(!asked)}>
        {asked ? (
          t('Keep it')
        ) : (
          <>
            <Trash2 /> {t('Delete this jam')}
          </>
        )}
      </button>
      {asked && (
        <button className="button" onClick={confirm}>
          {t('Delete it')}
        </button>
      )}
    </footer>
  );
}

function Jams(): ReactElement {
  const { room } = useRoom();
  const [jams, reload] = useApi('/rooms/{roomId}/jams', { path: { roomId: room.id } });
  const [chosen, choose] = useState<string>();
  if (jams.state === 'loading') return <p className="empty">{t('Looking for jams…')}</p>;
  if (jams.state === 'failed')
    return (
      <p className="empty" role="alert">
        <Said words={jams.error} />
      </p>
    );
  const jam = jams.value.find(({ id }) => id === chosen) ?? jams.value[0];
  if (!jam)
    return <p className="empty">{t('No jams yet. Whatever the room plays is kept here, to replay or download.')}</p>;
  const path = { roomId: room.id, id: jam.id };
  return (
    <div className="jams">
      <ol aria-label={t('Jams, the newest first')}>
        {jams.value.map((each) => (
          <li key={each.id}>
            <button className="button quiet" aria-current={each === jam} onClick={() => choose(each.id)}>
              {when(each)}
              <small>
                {minutesAndSeconds(Math.ceil(each.seconds))},{' '}
                {t('{count, plural, one {# part} other {# parts}}', { count: each.parts })}
              </small>
            </button>
          </li>
        ))}
      </ol>
      <div key={jam.id}>
        <JamPlayer jam={jam} path={path} name={`${room.name}, ${when(jam).replace(':', '.')}`} />
        <DeleteJam path={path} onDeleted={reload} />
      </div>
    </div>
  );
}

export default function JamsDialog({ onClose }: { onClose: () => void }): ReactElement {
  return (
    <Dialog title={t('Jams')} onClose={onClose} wide>
      <Jams />
    </Dialog>
  );
}
