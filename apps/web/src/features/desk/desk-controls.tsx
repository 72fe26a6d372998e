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
import { JamsDialog } from '../jams/index.ts';
import { HandOutDialog, pupilsOf, useRoom } from '../room/index.ts';
import { dealBands } from './bands.ts';

const GROUPINGS = [
  { size: 2, words: 'Put them in pairs' },
  { size: 3, words: 'Make bands of three' },
  { size: 4, words: 'Make bands of four' },
  { size: 5, words: 'Make bands of five' },
  { size: 1, words: 'Everyone on their own' },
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
    visit.notify('The old join code no longer works. Pupils who have joined can still come back.');
  }

  return (
    <>
      <div className="desk-controls">
        <button className="button" onClick={() => visit.send('stopAll', {})}>
          <VolumeOff /> Silence everyone
        </button>
        <button className="button" aria-pressed={locked} onClick={() => rule({ locked: !locked })}>
          <Lock /> Lock everyone
        </button>
        <button
          className="button"
          aria-pressed={approval}
          title="A pupil’s Run waits until you let it play"
          onClick={() => rule({ approval: !approval })}
        >
          <ShieldCheck /> Ask me first
        </button>
        <Select
          label="What pupils hear"
          value={pupilSpeaker}
          options={{ room: 'Pupils hear the room', own: 'Pupils hear themselves', off: 'Pupils hear nothing' }}
          onChange={(pupilSpeaker) => rule({ pupilSpeaker })}
        />
        <button className="button push" onClick={() => setHandingOut(true)}>
          <Send /> Hand out code
        </button>
        <Menu label="Bands" icon={<Users />} named>
          {GROUPINGS.map(({ size, words }) => (
            <button key={size} className="button quiet" onClick={() => group(size)}>
              {words}
            </button>
          ))}
        </Menu>
        <a className="button" href={`/teach/rooms/${room.id}/projector`} target="_blank">
          <Presentation /> Projector
        </a>
        <Menu label="More for the room" icon={<Ellipsis />}>
          <button className="button quiet" onClick={() => setAtJams(true)}>
            <History /> Replay or download a jam
          </button>
          <button className="button quiet" onClick={newCode}>
            <RefreshCw /> Change the join code
          </button>
          <button className="button quiet" disabled={closed} onClick={() => rule({ closed: true })}>
            <DoorClosed /> Close the room
          </button>
        </Menu>
      </div>
      {closed && (
        <div className="banner info">
          <p>This room is closed. Pupils cannot come in, and their work is kept.</p>
          <button className="button small primary" onClick={() => rule({ closed: false })}>
            <DoorOpen /> Open it again
          </button>
        </div>
      )}
      <Suspense>{atJams && <JamsDialog onClose={() => setAtJams(false)} />}</Suspense>
      {handingOut && <HandOutDialog code={text.open.get().text.toJSON()} onClose={() => setHandingOut(false)} />}
    </>
  );
}
