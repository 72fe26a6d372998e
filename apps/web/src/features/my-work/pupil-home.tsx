import { LogOut, PencilLine } from 'lucide-react';
import type { ReactElement } from 'react';
import { useLocation } from 'wouter';
import { post } from '../../base/api/api.ts';
import { useApi } from '../../base/api/queries.ts';
import { Problem, useAttempt } from '../../base/controls/attempt.tsx';
import { LanguageButton } from '../../base/controls/language-choice.tsx';
import { Name, Said } from '../../base/controls/name.tsx';
import { Brand, DeadEnd, Waiting } from '../../base/controls/page.tsx';
import { t } from '../../base/words/translate.ts';
import { MyCompetitions } from '../competitions/index.ts';
import { signOutPupil } from '../joining/index.ts';
import { codeToOpen } from '../room/index.ts';
import { MyTasks, openTask } from '../tasks/index.ts';
import { MyCode } from './my-code.tsx';
import { MyPieces } from './my-pieces.tsx';
import './my-work.css';

/** All that a pupil has, outside any room. */
export default function PupilHome(): ReactElement {
  const [me] = useApi('/pupil/me', {}, { refreshSeconds: 15 });
  const [attempt, problem] = useAttempt();
  const [, navigate] = useLocation();
  if (me.state === 'loading') return <Waiting>{t('Loading…')}</Waiting>;
  if (me.state === 'failed')
    return (
      <DeadEnd title={t('Your work cannot be shown')} action={t('Type a code')}>
        <Said words={me.error} />
      </DeadEnd>
    );
  const { name, className, rooms } = me.value;

  async function enterRoom(code: string): Promise<void> {
    const { roomId } = await post('/join/{code}', { path: { code }, body: { name, shared: true } });
    navigate(`/rooms/${roomId}`);
  }
  async function enterOwnSpace(code?: string): Promise<void> {
    const { roomId } = await post('/pupil/own-space');
    codeToOpen.set(code);
    navigate(`/rooms/${roomId}`);
  }
  function workOnTask(id: string): void {
    openTask.set(id);
    attempt(enterOwnSpace());
  }

  return (
    <>
      <title>{t('My work · Tutti')}</title>
      <header className="top-bar">
        <Brand to="/me" />
        <span className="push muted">
          <Name>{name}</Name>, <Name>{className}</Name>
        </span>
        <LanguageButton />
        <button className="button" onClick={() => attempt(signOutPupil())}>
          <LogOut /> {t('Sign out')}
        </button>
      </header>
      <main className="column-page">
        <h1 className="wide-page">{t('My work')}</h1>
        <Problem>{problem}</Problem>
        <div className="two-columns">
          <div className="form">
            <section className="card" aria-label={t('Rooms')}>
              <h2>{t('Where to play')}</h2>
              <ul className="room-rows">
                {rooms.map((room) => (
                  <li key={room.id}>
                    <h3>
                      <Name>{room.name}</Name>
                    </h3>
                    <button
                      className="button primary"
                      aria-label={t('Join {name}', { name: room.name })}
                      onClick={() => attempt(enterRoom(room.joinCode))}
                    >
                      {t('Join')}
                    </button>
                  </li>
                ))}
                <li>
                  <h3>
                    {t('My own space')} <small>{t('Only you hear it.')}</small>
                  </h3>
                  <button className="button" onClick={() => attempt(enterOwnSpace())}>
                    <PencilLine /> {t('Work on my own')}
                  </button>
                </li>
              </ul>
            </section>
            <section className="card" aria-label={t('My code')}>
              <h2>{t('My code')}</h2>
              <MyCode onOpen={enterOwnSpace} />
            </section>
            <section className="card" aria-label={t('My pieces')}>
              <h2>{t('My pieces')}</h2>
              <MyPieces pupil={me.value} onOpen={enterOwnSpace} />
            </section>
          </div>
          <div className="form">
            <MyTasks pupilId={me.value.id} onOpen={workOnTask} />
            <MyCompetitions />
          </div>
        </div>
      </main>
    </>
  );
}
