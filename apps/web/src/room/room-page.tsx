import type { MemberView } from '@tutti/classroom';
import type { PartView, Role } from '@tutti/protocol';
import { lazy, Suspense, useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { useStore } from '../store.ts';
import '../styles/parts.css';
import '../styles/room.css';
import '../styles/editor.css';
import '../styles/panels.css';
import '../styles/analysis.css';
import type { PartText } from '../text/part-text.ts';
import { DeadEnd, Waiting } from '../ui/page.tsx';
import { RoomContext } from './room-context.ts';
import { RoomLink } from './room-link.ts';
import { RoomScreen } from './screen/room-screen.tsx';
import { SoloLink } from './solo-link.ts';
import { usePartEditor } from './use-part-editor.ts';
import { Visit } from './visit.ts';

const Projector = lazy(() => import('../desk/projector.tsx'));

export interface RoomPageProps {
  /** Absent for trying Tutti alone. */
  roomId?: string;
  role: Role;
  projector?: boolean;
}

interface InsideProps {
  visit: Visit;
  state: MemberView;
  text: PartText;
  shown: PartView;
  readOnly: boolean;
  children: ReactNode;
}

function Inside({ visit, state, text, shown, readOnly, children }: InsideProps): ReactElement {
  const editor = usePartEditor(visit, state, text, shown, readOnly);
  return (
    <RoomContext value={{ ...state, visit, music: visit.music, shown, text, editor }}>
      <title>{`${state.room.name} · Tutti`}</title>
      {children}
    </RoomContext>
  );
}

function Entrance({ visit, role, projector = false }: RoomPageProps & { visit: Visit }): ReactElement {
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
  if (!state || !text || !shown) {
    return (
      <Waiting>
        {connection.state === 'offline' ? 'Tutti cannot be reached. Trying again…' : 'Opening the room…'}
      </Waiting>
    );
  }
  return (
    <Inside {...{ visit, state, text, shown }} readOnly={projector}>
      <Suspense>{projector ? <Projector /> : <RoomScreen />}</Suspense>
    </Inside>
  );
}

export default function RoomPage(props: RoomPageProps): ReactElement | undefined {
  const { roomId, role, projector } = props;
  const [visit, setVisit] = useState<Visit>();
  useEffect(() => {
    const visit = new Visit(roomId === undefined ? new SoloLink() : new RoomLink(roomId, role));
    // It is usually a second window on the teacher's computer, which is playing the room already.
    if (projector) visit.listening.speaker.set('off');
    setVisit(visit);
    return () => visit.close();
  }, [roomId, role, projector]);
  return visit && <Entrance visit={visit} {...props} />;
}
