import { spacedCode } from '@tutti/classroom';
import { LayoutGrid, QrCode, Settings, SlidersHorizontal } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { JoinCard } from '../../base/controls/join-card.tsx';
import { Name } from '../../base/controls/name.tsx';
import { Brand } from '../../base/controls/page.tsx';
import { say, t } from '../../base/words/translate.ts';
import { useRoom, whoIsHere } from '../room/index.ts';
import { BeatCounter, InTime, SavedStatus } from './indicators.tsx';
import { DeviceSettings, RoomSettings } from './settings.tsx';
import { SoundCheck } from './sound-check.tsx';
import { SpeakerChoice } from './speaker-choice.tsx';
import { SpeakerDelay } from './speaker-delay.tsx';

interface HeaderProps {
  atDesk: boolean;
  setAtDesk: (atDesk: boolean) => void;
  /** A pupil's own buttons. */
  children?: ReactNode;
}

export function RoomHeader({ atDesk, setAtDesk, children }: HeaderProps): ReactElement {
  const { visit, you, room, parts } = useRoom();
  const teaching = you.role === 'teacher';
  const alone = visit.isSolo;
  const pupilsHome = visit.connection.alone ? '/' : '/me';
  // A room that nobody has joined yet opens on how to join it.
  const [dialog, open] = useState<'join' | 'room' | 'device' | 'check' | 'delay' | undefined>(
    teaching && parts.length === 1 ? 'join' : undefined,
  );
  const close = (): void => open(undefined);
  const title = room.personal ? say(room.name) : room.name;
  const { bpm, tempoLock } = room.settings;
  const tempo = tempoLock ? t('{bpm, number} bpm, locked', { bpm }) : t('{bpm, number} bpm', { bpm });
  const waiting = parts.filter(({ handUp, awaiting, stuck }) => handUp || awaiting !== null || stuck).length;

  return (
    <header className="top-bar">
      <Brand to={teaching ? '/teach' : pupilsHome} />
      <h1 title={title}>
        <Name>{title}</Name>
      </h1>
      <BeatCounter />
      {teaching || room.personal ? (
        <button
          className="button"
          aria-label={t('{tempo}: tempo and room settings', { tempo })}
          onClick={() => open('room')}
        >
          <SlidersHorizontal /> {tempo}
        </button>
      ) : (
        <span className="tempo">{tempo}</span>
      )}
      {teaching && (
        <>
          <button
            className="button"
            aria-label={t('{joinCode}: show how to join', { joinCode: spacedCode(room.joinCode) })}
            onClick={() => open('join')}
          >
            <QrCode />{' '}
            <code translate="no" className="roomy">
              {spacedCode(room.joinCode)}
            </code>
          </button>
          <button className="button" aria-pressed={atDesk} onClick={() => setAtDesk(!atDesk)}>
            <LayoutGrid /> {t('Desk', undefined, 'the teacher’s view of all pupils')}{' '}
            {waiting > 0 && (
              <span className="count" aria-label={t('{count, plural, other {# waiting for you}}', { count: waiting })}>
                {waiting}
              </span>
            )}
          </button>
        </>
      )}
      <span className="push" />
      {!alone && <InTime />}
      <SavedStatus />
      {!alone && <SpeakerChoice />}
      <button className="button quiet icon" aria-label={t('Settings')} onClick={() => open('device')}>
        <Settings />
      </button>
      {children}
      {dialog === 'join' && (
        <JoinCard
          roomName={room.name}
          joinCode={room.joinCode}
          here={whoIsHere(parts)}
          closed={room.rules.closed}
          onOpen={() => visit.send('rule', { closed: false })}
          onClose={close}
        />
      )}
      {dialog === 'room' && <RoomSettings onClose={close} />}
      {dialog === 'device' && <DeviceSettings onClose={close} onOpen={open} />}
      {dialog === 'delay' && <SpeakerDelay onClose={close} />}
      {dialog === 'check' && <SoundCheck onClose={close} />}
    </header>
  );
}
