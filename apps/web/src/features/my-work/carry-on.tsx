import { isAuthor } from '@tutti/classroom';
import { History } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { get } from '../../base/api/api.ts';
import { useApi } from '../../base/api/queries.ts';
import { named } from '../../base/controls/name.tsx';
import { useStore } from '../../base/state/store.ts';
import { t } from '../../base/words/translate.ts';
import { messageOf } from '../../base/words/words.ts';
import { useRoom } from '../room/index.ts';
import { shownRoomName } from './room-name.ts';

/** In a room where the pupil has written nothing yet, it offers their code from the last. */
export function CarryOn(): ReactElement | undefined {
  const { visit, you, room, shown, text, editor, editable } = useRoom();
  const [work] = useApi('/pupil/work');
  const [answered, setAnswered] = useState(false);
  const written = work.state === 'ready' ? work.value.items.filter(({ writtenAt }) => writtenAt !== null) : [];
  const [last] = written;
  // Typing changes whether the text is saved, which shows this again.
  useStore(text.state);
  const isFresh = !text.touched && !written.some(({ roomId }) => roomId === room.id);
  if (!last || answered || !isFresh || !editor || !editable || !isAuthor(you, shown)) return undefined;

  async function carryOn(partId: string): Promise<void> {
    const tabs = await get('/pupil/work/{partId}', { path: { partId } });
    const [first] = tabs.map((tab) => text.openCode(tab.text));
    text.turnTo(first?.index ?? 0, true);
    setAnswered(true);
  }

  return (
    <div className="banner info">
      <History />
      <p>
        {named('Last time you wrote {count, plural, one {# tab} other {# tabs}} in <b>{room}</b>.', {
          count: last.tabs.length,
          room: shownRoomName(last.roomName),
          b: (words) => <b>{words}</b>,
        })}
      </p>
      <button
        className="button small primary"
        onClick={() => void carryOn(last.partId).catch((error) => visit.notify(messageOf(error)))}
      >
        {t('Carry on from last time')}
      </button>
      <button className="button small quiet" onClick={() => setAnswered(true)}>
        {t('Start fresh')}
      </button>
    </div>
  );
}
