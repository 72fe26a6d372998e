import { Sparkles } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { useLive } from '../../base/controls/frames.ts';
import { JoinSteps } from '../../base/controls/join-card.tsx';
import { Name } from '../../base/controls/name.tsx';
import { Brand } from '../../base/controls/page.tsx';
import { useStore } from '../../base/state/store.ts';
import { t } from '../../base/words/translate.ts';
import { LiveTimeline } from '../playing/index.ts';
import { BeatCounter, InTime, SpeakerChoice } from '../room-header/index.ts';
import { Badge, EditorHolder, partColour, useRoom, whoIsHere } from '../room/index.ts';
import { Stage } from '../stage/index.ts';
import './projector.css';

/** After a silence this long, how to join takes the whole wall again. */
const QUIET_SECONDS = 20;

/** What the class sees on the wall: how to join, the stage or the part in the spotlight, and the timeline. */
export default function Projector(): ReactElement {
  const { visit, room, parts, shown, music } = useRoom();
  const spotlight = parts.find(({ id, removed }) => id === room.rules.spotlight && !removed)?.id;
  useEffect(() => visit.show(spotlight), [visit, spotlight]);
  const online = useStore(visit.connection.status).state === 'online';
  const [stageOnly, setStageOnly] = useState(false);
  const hasPlayed = useLive(() => music.history.soundedWithin(QUIET_SECONDS, music.now()));
  const lit = spotlight === shown.id && !stageOnly;
  const showsStage = stageOnly || (hasPlayed && !lit);

  function toggleStage(): void {
    setStageOnly(!stageOnly);
    // An iPhone has no full screen, and any browser may refuse it. The stage then fills the window.
    if (!stageOnly && document.fullscreenEnabled) document.documentElement.requestFullscreen().catch(() => undefined);
    else if (document.fullscreenElement) document.exitFullscreen().catch(() => undefined);
  }

  return (
    <div className={`room projector ${lit || hasPlayed ? 'playing' : ''} ${stageOnly ? 'stage-only' : ''}`}>
      <header className="top-bar">
        <Brand to="/teach" />
        <h1>
          <Name>{room.name}</Name>
        </h1>
        <BeatCounter />
        <span className="tempo">{t('{bpm, number} bpm', { bpm: room.settings.bpm })}</span>
        <span className="push" />
        <button className="button" aria-pressed={stageOnly} onClick={toggleStage}>
          <Sparkles /> {t('Stage only')}
        </button>
        <InTime />
        <SpeakerChoice />
      </header>
      {showsStage && <Stage />}
      {lit && (
        <main className="workbench coloured" style={partColour(shown)}>
          <h2>
            <Badge part={shown} /> <Name>{shown.author.name}</Name>
          </h2>
          <EditorHolder takesFocus={false} />
        </main>
      )}
      {!stageOnly && (
        <>
          <section className="how-to-join" aria-label={t('How to join')}>
            {room.rules.closed ? (
              <p className="lead">{t('This room is closed.')}</p>
            ) : (
              <JoinSteps joinCode={room.joinCode} />
            )}
            <p className="lead">{online ? whoIsHere(parts) : t('Tutti cannot be reached. Trying again…')}</p>
          </section>
          <section className="bottom" aria-label={t('Timeline')}>
            <LiveTimeline />
          </section>
        </>
      )}
    </div>
  );
}
