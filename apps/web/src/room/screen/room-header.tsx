import { spacedCode, type Speaker } from '@tutti/protocol';
import { QrCode, Settings, SlidersHorizontal, Volume2, VolumeX } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { useStore } from '../../store.ts';
import { Select } from '../../ui/controls.tsx';
import { JoinCard } from '../../ui/join-card.tsx';
import { Brand } from '../../ui/page.tsx';
import { counted } from '../../words.ts';
import { useRoom } from '../room-context.ts';
import { BeatCounter, InTime, SavedStatus } from './indicators.tsx';
import { DeviceSettings, RoomSettings } from './settings.tsx';

const SPEAKERS: Record<Speaker, string> = { room: 'Whole room', own: 'My part only', off: 'Sound off' };

export function RoomHeader(): ReactElement {
  const { visit, you, room, parts } = useRoom();
  const speaker = useStore(visit.listening.speaker);
  const teaching = you.role === 'teacher';
  const pupils = parts.filter(({ author }) => author.role === 'pupil');
  // A room that nobody has joined yet opens on how to join it.
  const [dialog, open] = useState<'join' | 'room' | 'device' | undefined>(
    teaching && pupils.length === 0 ? 'join' : undefined,
  );
  const close = (): void => open(undefined);
  const tempo = `${room.settings.bpm} bpm`;
  const here = pupils.filter(({ present }) => present).length;

  return (
    <header className="top-bar">
      <Brand to={teaching ? '/teach' : '/'} />
      <h1 title={room.name}>{room.name}</h1>
      <BeatCounter />
      {teaching ? (
        <>
          <button className="button" aria-label={`${tempo}: tempo and room settings`} onClick={() => open('room')}>
            <SlidersHorizontal /> {tempo}
          </button>
          <button
            className="button"
            aria-label={`${spacedCode(room.joinCode)}: show how to join`}
            onClick={() => open('join')}
          >
            <QrCode /> <code className="roomy">{spacedCode(room.joinCode)}</code>
          </button>
        </>
      ) : (
        <span className="tempo">{tempo}</span>
      )}
      <InTime />
      <SavedStatus />
      <span className="speaker">
        {speaker === 'off' ? <VolumeX /> : <Volume2 />}
        <Select
          label="Speaker"
          value={speaker}
          options={SPEAKERS}
          onChange={(value) => visit.listening.speaker.set(value)}
        />
      </span>
      <button className="button quiet icon" aria-label="Settings" onClick={() => open('device')}>
        <Settings />
      </button>
      {dialog === 'join' && (
        <JoinCard
          roomName={room.name}
          joinCode={room.joinCode}
          here={here === 0 ? 'Nobody has joined yet.' : `${counted(here, 'pupil')} in the room.`}
          onClose={close}
        />
      )}
      {dialog === 'room' && <RoomSettings onClose={close} />}
      {dialog === 'device' && <DeviceSettings onClose={close} />}
    </header>
  );
}
