import type { MemberView } from '@tutti/classroom';
import type { PartView, Role } from '@tutti/protocol';
import { Suspense, useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { ServerConnection } from '../base/connection/server-connection.ts';
import { SoloConnection } from '../base/connection/solo-connection.ts';
import { Said } from '../base/controls/name.tsx';
import { DeadEnd, Waiting } from '../base/controls/page.tsx';
import { useStore } from '../base/state/store.ts';
import type { PartText } from '../base/text/part-text.ts';
import { t } from '../base/words/translate.ts';
import { Projector } from '../features/desk/index.ts';
import { RoomContext, usePartEditor, Visit } from '../features/room/index.ts';
import { UploadsProvider } from '../features/samples/index.ts';
import { RoomScreen } from './room-screen.tsx';

export interface RoomPageProps {
  /** Absent for trying Tutti alone. */
  roomId?: string;
  role: Role;
  projector?: boolean;
  /** Stands at the end of the room's top bar. */
  inHeader?: ReactNode;
}

interface RoomProviderProps {
  visit: Visit;
  state: MemberView;
  text: PartText;
  shown: PartView;
  readOnly: boolean;
  children: ReactNode;
}

function RoomProvider({ visit, state, text, shown, readOnly, children }: RoomProviderProps): ReactElement {
  const editor = usePartEditor(visit, state, text, shown, readOnly);
  return (
    <RoomContext value={{ ...state, visit, music: visit.music, shown, text, editor }}>
      <title>{`${state.room.name} · Tutti`}</title>
      {children}
    </RoomContext>
  );
}

function RoomOnceOpen({ visit, role, projector = false, inHeader }: RoomPageProps & { visit: Visit }): ReactElement {
  const status = useStore(visit.connection.status);
  const state = useStore(visit.connection.state);
  const text = useStore(visit.texts.shown);
  const shown = state?.parts.find(({ id }) => id === text?.part);

  if (status.state === 'refused') {
    const way =
      role === 'teacher'
        ? { to: '/teach', action: t('Go to your classes') }
        : { to: '/me', action: t('Go to my work') };
    return (
      <DeadEnd title={t('You are not in this room')} {...way}>
        <Said words={status.words} />
      </DeadEnd>
    );
  }
  if (!state || !text || !shown) {
    return (
      <Waiting>
        {status.state === 'offline' ? t('Tutti cannot be reached. Trying again…') : t('Opening the room…')}
      </Waiting>
    );
  }
  return (
    <RoomProvider visit={visit} state={state} text={text} shown={shown} readOnly={projector}>
      <Suspense>
        {projector ? (
          <Projector />
        ) : (
          <UploadsProvider>
            <RoomScreen inHeader={inHeader} />
          </UploadsProvider>
        )}
      </Suspense>
    </RoomProvider>
  );
}

export default function RoomPage(props: RoomPageProps): ReactElement | undefined {
  const { roomId, role, projector } = props;
  const [visit, setVisit] = useState<Visit>();
  useEffect(() => {
    const visit = new Visit(roomId === undefined ? new SoloConnection() : new ServerConnection(roomId, role));
    // It is usually a second window on the teacher's computer, which is playing the room already.
    if (projector) visit.listening.speaker.set('off');
    setVisit(visit);
    return () => visit.close();
  }, [roomId, role, projector]);
  return visit && <RoomOnceOpen visit={visit} {...props} />;
}
