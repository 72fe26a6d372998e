import { isAuthor } from '@tutti/classroom';
import { History } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { get } from '../../base/api/api.ts';
import { useApi } from '../../base/api/queries.ts';
import { Name } from '../../base/controls/name.tsx';
import { useStore } from '../../base/state/store.ts';
import { counted, messageOf } from '../../base/words/words.ts';
import { useRoom } from '../room/index.ts';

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
        Last time you wrote {counted(last.tabs.length, 'tab')} in{' '}
        <b>
          <Name>{last.roomName}</Name>
        </b>
        .
      </p>
      <button
        className="button small primary"
        onClick={() => void carryOn(last.partId).catch((error) => visit.notify(messageOf(error)))}
      >
        Carry on from last time
      </button>
      <button className="button small quiet" onClick={() => setAnswered(true)}>
        Start fresh
      </button>
    </div>
  );
}
