import type { RequestBody } from '@tutti/protocol';
import {
  DoorClosed,
  DoorOpen,
  Ellipsis,
  History,
  Lock,
  Presentation,
  RefreshCw,
  Send,
  ShieldCheck,
  Users,
  VolumeOff,
} from 'lucide-react';
import { Suspense, useState, type ReactElement } from 'react';
import { Select } from '../../base/controls/controls.tsx';
import { Menu } from '../../base/controls/menu.tsx';
import { t } from '../../base/words/translate.ts';
import { JamsDialog } from '../jams/index.ts';
import { HandOutDialog, pupilsOf, useRoom } from '../room/index.ts';
import { dealBands } from './bands.ts';

const GROUPINGS = [
  { size: 2, words: t('Put them in pairs') },
  { size: 3, words: t('Make bands of three') },
  { size: 4, words: t('Make bands of four') },
  { size: 5, words: t('Make bands of five') },
  { size: 1, words: t('Everyone on their own') },
];

/** The switches for the whole class. */
export function DeskControls(): ReactElement {
  const { visit, room, parts, text } = useRoom();
  const [handingOut, setHandingOut] = useState(false);
  const [atJams, setAtJams] = useState(false);
  const { locked, approval, closed, pupilSpeaker } = room.rules;
  const rule = (rules: RequestBody<'rule'>): void => visit.send('rule', rules);

  function group(size: number): void {
    const pupils = pupilsOf(parts);
    const shuffled = pupils
      .filter(({ present }) => present)
      .map(({ id }) => ({ id, order: Math.random() }))
      .sort((a, b) => a.order - b.order);
    const bands = size > 1 ? dealBands(shuffled.length, size) : [];
    for (const { id } of pupils) {
      visit.send('control', {
        part: id,
        changes: { band: bands[shuffled.findIndex((pupil) => pupil.id === id)] ?? null },
      });
    }
  }

  function newCode(): void {
    visit.send('newCode', {});
    visit.notify(t('The old join code no longer works. Pupils who have joined can still come back.'));
  }

  return (
    <>
      <div className="desk-controls">
        <button className="button" onClick={() => visit.send('stopAll', {})}>
          <VolumeOff /> {t('Silence everyone')}
        </button>
        <button className="button" aria-pressed={locked} onClick={() => rule({ locked: !locked })}>
          <Lock /> {t('Lock everyone')}
        </button>
        <button
          className="button"
          aria-pressed={approval}
          title={t('A pupil’s Run waits until you let it play')}
          onClick={() => rule({ approval: !approval })}
        >
          <ShieldCheck /> {t('Ask me first')}
        </button>
        <Select
          label={t('What pupils hear')}
          value={pupilSpeaker}
          options={{ room: t('Pupils hear the room'), own: t('Pupils hear themselves'), off: t('Pupils hear nothing') }}
          onChange={(pupilSpeaker) => rule({ pupilSpeaker })}
        />
        <button className="button push" onClick={() => setHandingOut(true)}>
          <Send /> {t('Hand out code')}
        </button>
        <Menu label={t('Bands')} icon={<Users />} named>
          {GROUPINGS.map(({ size, words }) => (
            <button key={size} className="button quiet" onClick={() => group(size)}>
              {words}
            </button>
          ))}
        </Menu>
        <a className="button" href={`/teach/rooms/${room.id}/projector`} target="_blank">
          <Presentation /> {t('Projector')}
        </a>
        <Menu label={t('More for the room')} icon={<Ellipsis />}>
          <button className="button quiet" onClick={() => setAtJams(true)}>
            <History /> {t('Replay or download a jam')}
          </button>
          <button className="button quiet" onClick={newCode}>
            <RefreshCw /> {t('Change the join code')}
          </button>
          <button className="button quiet" disabled={closed} onClick={() => rule({ closed: true })}>
            <DoorClosed /> {t('Close the room')}
          </button>
        </Menu>
      </div>
      {closed && (
        <div className="banner info">
          <p>{t('This room is closed. Pupils cannot come in, and their work is kept.')}</p>
          <button className="button small primary" onClick={() => rule({ closed: false })}>
            <DoorOpen /> {t('Open it again')}
          </button>
        </div>
      )}
      <Suspense>{atJams && <JamsDialog onClose={() => setAtJams(false)} />}</Suspense>
      {handingOut && <HandOutDialog code={text.open.get().text.toJSON()} onClose={() => setHandingOut(false)} />}
    </>
  );
}
