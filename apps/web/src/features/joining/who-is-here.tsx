import { useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { useApi } from '../../base/api/queries.ts';
import { Problem, useAttempt } from '../../base/controls/attempt.tsx';
import { named, Said } from '../../base/controls/name.tsx';
import { CardPage, DeadEnd, Waiting } from '../../base/controls/page.tsx';
import { t } from '../../base/words/translate.ts';
import { isPresent, notePresence, signOutPupil } from './presence.ts';

const NOTE_EVERY_MS = 60_000;

function Question({ roomId, onAnswered }: { roomId?: string; onAnswered: () => void }): ReactElement {
  const [me] = useApi('/pupil/me', {}, { refreshSeconds: 5 });
  const [attempt, problem] = useAttempt();
  if (me.state === 'loading') return <Waiting>{t('Loading…')}</Waiting>;
  if (me.state === 'failed' && me.error.mayPass)
    return <Waiting>{t('Tutti cannot be reached. Trying again…')}</Waiting>;
  if (me.state === 'failed')
    return (
      <DeadEnd title={roomId ? t('You are not in this room') : t('Who are you?')} action={t('Type a code')}>
        <Said words={me.error} />
      </DeadEnd>
    );
  const { name, rooms } = me.value;
  const code = rooms.find(({ id }) => id === roomId)?.joinCode;
  return (
    <CardPage title={t('Who is at this computer?')} lead={named('{name} was here last.', { name })}>
      <button className="button large primary" onClick={() => attempt(signOutPupil(code && `/join/${code}`))}>
        {t('I am someone else')}
      </button>
      <button className="button large" onClick={onAnswered}>
        {named('I am {name}', { name })}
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
