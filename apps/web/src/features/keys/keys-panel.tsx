import { BUTTONS } from '@tutti/protocol';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { useStore } from '../../base/state/store.ts';
import { t } from '../../base/words/translate.ts';
import { listed } from '../../base/words/words.ts';
import { useRoom } from '../room/index.ts';
import { PIANO_LETTERS, useComputerKeys } from './computer-keys.ts';
import { Hearing } from './hearing.tsx';
import { KeyRow, type Cap } from './key-row.tsx';
import './keys.css';

const NAMES = ['c', 'cs', 'd', 'ds', 'e', 'f', 'fs', 'g', 'gs', 'a', 'as', 'b'];
const KEYS_SHOWN = 25;
const LOWEST = { min: 24, usual: 60, max: 84 };

const BUTTON_CAPS: Cap[] = BUTTONS.map((key, index) => ({
  key,
  name: key,
  label: t('Button {key}', { key }),
  letter: `${index + 1}`,
}));

const pianoCaps = (lowest: number): Cap[] =>
  Array.from({ length: KEYS_SHOWN }, (_, step) => {
    const key = lowest + step;
    const [pitch = '', octave] = [NAMES[key % 12], Math.floor(key / 12) - 1];
    const letter = PIANO_LETTERS[step];
    return pitch.length > 1
      ? {
          key,
          letter,
          number: key,
          label: t('{pitch} sharp {octave}, {key}', { pitch: pitch.charAt(0), octave, key }),
          className: 'black',
        }
      : { key, letter, number: key, label: `${pitch}${octave}, ${key}`, name: pitch + octave };
  });

function MidiChoice(): ReactElement | undefined {
  const { midi } = useRoom().visit.keys;
  const state = useStore(midi.state);
  if (state.phase === 'absent') return undefined;
  if (state.phase === 'on') return <small>{listed(state.devices) || t('Plug in a MIDI keyboard.')}</small>;
  return (
    <button className="button small" onClick={() => void midi.open()}>
      {state.phase === 'refused' ? t('MIDI is not allowed. Try again') : t('Use a MIDI keyboard')}
    </button>
  );
}

export function KeysPanel(): ReactElement {
  const { visit, music, shown } = useRoom();
  const { keyboard } = visit.keys;
  const isLive = useStore(music.status).get(shown.id)?.hearsKeys === true;
  const [lowest, setLowest] = useState(LOWEST.usual);
  const shift = (octaves: number): void => setLowest(Math.min(Math.max(lowest + 12 * octaves, LOWEST.min), LOWEST.max));
  useComputerKeys(keyboard, lowest, shift);
  return (
    <div dir="ltr" className={isLive ? 'keys live' : 'keys'}>
      <div className="keys-hearing" dir={document.documentElement.dir}>
        <Hearing isLive={isLive} />
        <MidiChoice />
      </div>
      {isLive && <KeyRow label={t('Buttons')} className="key-buttons" caps={BUTTON_CAPS} keyboard={keyboard} />}
      <button
        className="button octave"
        aria-label={t('An octave lower')}
        title={t('An octave lower (Z)')}
        onClick={() => shift(-1)}
      >
        <ChevronLeft />
      </button>
      <KeyRow label={t('Piano')} className="piano" caps={pianoCaps(lowest)} keyboard={keyboard} />
      <button
        className="button octave"
        aria-label={t('An octave higher')}
        title={t('An octave higher (X)')}
        onClick={() => shift(1)}
      >
        <ChevronRight />
      </button>
    </div>
  );
}
