import type { Speaker } from '@tutti/protocol';
import { Volume2, VolumeX } from 'lucide-react';
import type { ReactElement } from 'react';
import { Select } from '../../base/controls/controls.tsx';
import { useStore } from '../../base/state/store.ts';
import { t } from '../../base/words/translate.ts';
import { useRoom } from '../room/index.ts';
import './indicators.css';

/** From the most to the least. */
const SPEAKERS: [Speaker, string][] = [
  ['room', t('Whole room')],
  ['own', t('My part only')],
  ['off', t('Sound off')],
];

export function SpeakerChoice(): ReactElement {
  const { visit, you, room } = useRoom();
  const speaker = useStore(visit.listening.speaker);
  const most = you.role === 'teacher' ? 'room' : room.rules.pupilSpeaker;
  const allowed = SPEAKERS.slice(SPEAKERS.findIndex(([choice]) => choice === most));
  return (
    <span className="speaker" title={most === 'room' ? undefined : t('Your teacher has chosen what you can hear')}>
      {speaker === 'off' ? <VolumeX /> : <Volume2 />}
      <Select
        label={t('Speaker', undefined, 'loudspeaker')}
        value={speaker}
        options={Object.fromEntries(allowed) as Record<Speaker, string>}
        onChange={(value) => visit.listening.speaker.set(value)}
      />
    </span>
  );
}
