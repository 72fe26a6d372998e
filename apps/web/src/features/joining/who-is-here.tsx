import { useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { useApi } from '../../base/api/queries.ts';
import { Problem, useAttempt } from '../../base/controls/attempt.tsx';
import { Name } from '../../base/controls/name.tsx';
import { CardPage, DeadEnd, Waiting } from '../../base/controls/page.tsx';
import { isPresent, notePresence, signOutPupil } from './presence.ts';

const NOTE_EVERY_MS = 60_000;

function Question({ roomId, onAnswered }: { roomId?: string; onAnswered: () => void }): ReactElement {
  const [me] = useApi('/pupil/me', {}, { refreshSeconds: 5 });
  const [attempt, problem] = useAttempt();
  if (me.state === 'loading') return <Waiting>Loading…</Waiting>;
  if (me.state === 'failed' && me.error.mayPass) return <Waiting>Tutti cannot be reached. Trying again…</Waiting>;
  if (me.state === 'failed')
    return (
      <DeadEnd title={roomId ? 'You are not in this room' : 'Who are you?'} action="Type a code">
        {me.error.message}
      </DeadEnd>
    );
  const { name, rooms } = me.value;
  const code = rooms.find(({ id }) => id === roomId)?.joinCode;
  return (
    <CardPage
      title="Who is at this computer?"
      lead={
        <>
          <Name>{name}</Name> was here last.
        </>
      }
    >
      <button className="button large primary" onClick={() => attempt(signOutPupil(code && `/join/${code}`))}>
        I am someone else
      </button>
      <button className="button large" onClick={onAnswered}>
        <span>
          I am <Name>{name}</Name>
        </span>
      </button>
      <Problem>{problem}</Problem>
    </CardPage>
  );
}

/** Shows a pupil's page once whoever is at the computer has said that they are that pupil. */
export function WhoIsHere({ roomId, children }: { roomId?: string; children: ReactNode }): ReactNode {
  const [known, setKnown] = useState(isPresent);
  useEffect(() => {
    if (!known) return;
    notePresence();
    // The notes stop while the computer sleeps, so whoever wakes it much later is asked.
    const timer = setInterval(() => (isPresent() ? notePresence() : setKnown(false)), NOTE_EVERY_MS);
    return () => clearInterval(timer);
  }, [known]);
  return known ? children : <Question roomId={roomId} onAnswered={() => setKnown(true)} />;
}
