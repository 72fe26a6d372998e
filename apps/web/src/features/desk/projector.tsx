import { useEffect, type ReactElement } from 'react';
import { JoinSteps } from '../../base/controls/join-card.tsx';
import { Name } from '../../base/controls/name.tsx';
import { Brand } from '../../base/controls/page.tsx';
import { useStore } from '../../base/state/store.ts';
import { LiveTimeline } from '../playing/index.ts';
import { BeatCounter, InTime, SpeakerChoice } from '../room-header/index.ts';
import { Badge, EditorHolder, partColour, useRoom, whoIsHere } from '../room/index.ts';
import './desk.css';

/** What the class sees on the wall: how to join, the part in the spotlight, and the timeline. */
export default function Projector(): ReactElement {
  const { visit, room, parts, shown } = useRoom();
  const spotlight = parts.find(({ id, removed }) => id === room.rules.spotlight && !removed)?.id;
  useEffect(() => visit.show(spotlight), [visit, spotlight]);
  const online = useStore(visit.connection.status).state === 'online';
  const lit = spotlight === shown.id;

  return (
    <div className={lit ? 'room projector with-spotlight' : 'room projector'}>
      <header className="top-bar">
        <Brand to="/teach" />
        <h1>
          <Name>{room.name}</Name>
        </h1>
        <BeatCounter />
        <span className="tempo">{room.settings.bpm} bpm</span>
        <span className="push" />
        <InTime />
        <SpeakerChoice />
      </header>
      {lit && (
        <main className="workbench coloured" style={partColour(shown)}>
          <h2>
            <Badge part={shown} /> <Name>{shown.author.name}</Name>
          </h2>
          <EditorHolder takesFocus={false} />
        </main>
      )}
      <section className="how-to-join" aria-label="How to join">
        {room.rules.closed ? <p className="lead">This room is closed.</p> : <JoinSteps joinCode={room.joinCode} />}
        <p className="lead">{online ? whoIsHere(parts) : 'Tutti cannot be reached. Trying again…'}</p>
      </section>
      <section className="bottom" aria-label="Timeline">
        <LiveTimeline />
      </section>
    </div>
  );
}
