import type { PartView, Role } from '@tutti/protocol';
import { useEffect, useState, type ReactElement } from 'react';
import { CuesPanel } from '../panels/cues-panel.tsx';
import { HelpPanel } from '../panels/help-panel.tsx';
import { LogPanel } from '../panels/log-panel.tsx';
import { ScopePanel } from '../panels/scope-panel.tsx';
import { SoundsPanel } from '../panels/sounds-panel.tsx';
import { TimelinePanel } from '../panels/timeline-panel.tsx';
import { useStore } from '../store.ts';
import '../styles/room.css';
import '../styles/editor.css';
import '../styles/panels.css';
import { DeadEnd, Waiting } from '../ui/page.tsx';
import { Tabs } from '../ui/tabs.tsx';
import type { PartText } from './part-text.ts';
import { RoomContext } from './room-context.ts';
import type { RoomState } from './room-link.ts';
import { PartsList } from './screen/parts-list.tsx';
import { RoomHeader } from './screen/room-header.tsx';
import { Workbench } from './screen/workbench.tsx';
import { usePartEditor } from './use-part-editor.ts';
import { Visit } from './visit.ts';

interface RoomProps {
  visit: Visit;
  state: RoomState;
  text: PartText;
  shown: PartView;
}

function Room({ visit, state, text, shown }: RoomProps): ReactElement {
  useStore(visit.state);
  const { music } = visit;
  const editor = usePartEditor(visit, music, text, shown, state.you);
  return (
    <RoomContext value={{ ...state, visit, music, shown, editor }}>
      <title>{`${state.room.name} · Tutti`}</title>
      <div className="room">
        <RoomHeader />
        <PartsList />
        <Workbench />
        <Tabs label="Sounds and help" className="side" panels={{ Sounds: <SoundsPanel />, Help: <HelpPanel /> }} />
        <Tabs
          label="What is playing"
          className="bottom"
          panels={{ Timeline: <TimelinePanel />, Cues: <CuesPanel />, Log: <LogPanel />, Scope: <ScopePanel /> }}
        />
      </div>
    </RoomContext>
  );
}

function Entrance({ visit, role }: { visit: Visit; role: Role }): ReactElement {
  const connection = useStore(visit.link.connection);
  const state = useStore(visit.link.state);
  const text = useStore(visit.texts.shown);
  const shown = state?.parts.find(({ id }) => id === text?.part);

  if (connection.state === 'refused') {
    const way = role === 'teacher' ? { to: '/teach', action: 'Go to your classes' } : { action: 'Type a code' };
    return (
      <DeadEnd title="You are not in this room" {...way}>
        {connection.message}
      </DeadEnd>
    );
  }
  if (state && text && shown) return <Room {...{ visit, state, text, shown }} />;
  return (
    <Waiting>{connection.state === 'offline' ? 'Tutti cannot be reached. Trying again…' : 'Opening the room…'}</Waiting>
  );
}

export default function RoomPage({ roomId, role }: { roomId: string; role: Role }): ReactElement | undefined {
  const [visit, setVisit] = useState<Visit>();
  useEffect(() => {
    const visit = new Visit(roomId, role);
    setVisit(visit);
    return () => visit.close();
  }, [roomId, role]);
  return visit && <Entrance visit={visit} role={role} />;
}
