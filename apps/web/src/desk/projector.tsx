import { useEffect, type ReactElement } from 'react';
import { LiveTimeline } from '../panels/live-timeline.tsx';
import { partColour, useRoom, whoIsHere } from '../room/room-context.ts';
import { EditorHolder } from '../room/screen/editor-holder.tsx';
import { BeatCounter, InTime } from '../room/screen/indicators.tsx';
import { Badge } from '../room/screen/part-marks.tsx';
import { SpeakerChoice } from '../room/screen/speaker-choice.tsx';
import { useStore } from '../store.ts';
import '../styles/desk.css';
import { JoinSteps } from '../ui/join-card.tsx';
import { Brand } from '../ui/page.tsx';

/** What the class sees on the wall: how to join, the part in the spotlight, and the timeline. */
export default function Projector(): ReactElement {
  const { visit, room, parts, shown } = useRoom();
  const spotlight = parts.find(({ id, removed }) => id === room.rules.spotlight && !removed)?.id;
  useEffect(() => visit.show(spotlight), [visit, spotlight]);
  const online = useStore(visit.link.connection).state === 'online';
  const lit = spotlight === shown.id;

  return (
    <div className={lit ? 'room projector with-spotlight' : 'room projector'}>
      <header className="top-bar">
        <Brand to="/teach" />
        <h1>{room.name}</h1>
        <BeatCounter />
        <span className="tempo">{room.settings.bpm} bpm</span>
        <span className="push" />
        <InTime />
        <SpeakerChoice />
      </header>
      {lit && (
        <main className="workbench coloured" style={partColour(shown)}>
          <h2>
            <Badge part={shown} /> {shown.author.name}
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
