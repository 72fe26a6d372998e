import type { ReactElement } from 'react';
import { get } from '../../base/api/api.ts';
import { Problem, useAttempt } from '../../base/controls/attempt.tsx';
import { Name } from '../../base/controls/name.tsx';
import { Unready } from '../../base/controls/unready.tsx';
import { usePages } from '../../base/controls/use-pages.tsx';
import { t } from '../../base/words/translate.ts';
import { dayAndTime, dayOf } from '../../base/words/words.ts';
import './my-work.css';
import { shownRoomName } from './room-name.ts';

const LINES_SHOWN = 5;

/** The whole text of one of a pupil's tabs. */
async function textOf(partId: string, workspace: number): Promise<string> {
  const tab = (await get('/pupil/work/{partId}', { path: { partId } })).find((each) => each.workspace === workspace);
  if (!tab) throw new Error(t('That tab has just been emptied.'));
  return tab.text;
}

/** Every tab that the pupil has written, room by room. */
export function MyCode({ onOpen }: { onOpen: (code: string) => unknown }): ReactElement {
  const { loaded, pager } = usePages({ key: ['my-work'], load: (after) => get('/pupil/work', { query: { after } }) });
  const [attempt, problem] = useAttempt();
  if (loaded.state !== 'ready') return <Unready loaded={loaded} />;
  const { items, next } = loaded.value;
  return (
    <div className="my-code">
      <Problem>{problem}</Problem>
      {items.length === 0 && <p className="muted">{t('The code that you write in any room will be here.')}</p>}
      {items.map(({ partId, roomName, writtenAt, goesAt, tabs }) => (
        <section key={partId}>
          <h3>
            <Name>{shownRoomName(roomName)}</Name> <small>{writtenAt ? dayAndTime(writtenAt) : t('handed out')}</small>
          </h3>
          {goesAt && (
            <p className="aside warns">
              {t('This room is deleted, and its code goes on {date}. Open what you want to keep.', {
                date: dayOf(goesAt),
              })}
            </p>
          )}
          <ul>
            {tabs.map(({ workspace, start }) => (
              <li key={workspace}>
                <button onClick={() => attempt(textOf(partId, workspace).then(onOpen))}>
                  <small>{t('Open tab {number}', { number: workspace + 1 })}</small>
                  <code translate="no">{start.split('\n').slice(0, LINES_SHOWN).join('\n')}</code>
                </button>
              </li>
            ))}
          </ul>
        </section>
      ))}
      {pager(next)}
    </div>
  );
}
