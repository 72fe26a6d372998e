import { BUTTONS } from '@tutti/protocol';
import { ChevronLeft, ChevronRight, Plus } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { useStore } from '../../base/state/store.ts';
import { useRoom } from '../room/index.ts';
import { PIANO_LETTERS, useComputerKeys } from './computer-keys.ts';
import { KeyRow, type Cap } from './key-row.tsx';
import './keys.css';

const NAMES = ['c', 'cs', 'd', 'ds', 'e', 'f', 'fs', 'g', 'gs', 'a', 'as', 'b'];
const KEYS_SHOWN = 25;
const LOWEST = { min: 24, usual: 60, max: 84 };
const PIANO = 'live_tiles :piano do |input|\n  input.keys\nend\n';

const BUTTON_CAPS: Cap[] = BUTTONS.map((key, index) => ({
  key,
  name: key,
  label: `Button ${key}`,
  letter: `${index + 1}`,
}));

const pianoCaps = (lowest: number): Cap[] =>
  Array.from({ length: KEYS_SHOWN }, (_, step) => {
    const key = lowest + step;
    const [pitch = '', octave] = [NAMES[key % 12], Math.floor(key / 12) - 1];
    const letter = PIANO_LETTERS[step];
    return pitch.length > 1
      ? { key, letter, label: `${pitch[0]} sharp ${octave}`, className: 'black' }
      : { key, letter, label: pitch + octave, name: pitch + octave };
  });

/** Whether the keys will be heard, and if not, what to do about it. */
function Hearing(): ReactElement {
  const { visit, music, shown, editable, editor } = useRoom();
  const { practising } = useStore(visit.state);
  const online = useStore(visit.connection.status).state === 'online';
  const isHeard = useStore(music.status).get(shown.id)?.hearsKeys;
  if (!practising && !editable) return <p>You cannot play the keys of this part just now.</p>;
  if (!practising && !online) return <p>You are offline. The keys still work in Practise.</p>;
  if (isHeard && practising) return <p>Play the piano, or click it and use your computer’s keys.</p>;
  if (isHeard) return <p>The room hears your keys a moment after you play them. In Practise they sound at once.</p>;

  function addPiano(): void {
    if (!editor) return;
    const { doc } = editor.view.state;
    const insert = doc.length > 0 ? `\n\n${PIANO}` : PIANO;
    if (!/^\s*live_tiles\b/m.test(doc.toString())) editor.view.dispatch({ changes: { from: doc.length, insert } });
    if (practising) visit.practise();
    else visit.run();
  }

  return (
    <>
      <p>
        <strong>Nothing is listening to the keys.</strong> They sound through a live_tiles that is running.
      </p>
      <button className="button small" disabled={!editable} onClick={addPiano}>
        <Plus /> Start a piano
      </button>
    </>
  );
}

function MidiChoice(): ReactElement | undefined {
  const { midi } = useRoom().visit.keys;
  const state = useStore(midi.state);
  if (state.phase === 'absent') return undefined;
  if (state.phase === 'on') return <small>{state.devices.join(', ') || 'Plug in a MIDI keyboard.'}</small>;
  return (
    <button className="button small" onClick={() => void midi.open()}>
      {state.phase === 'refused' ? 'MIDI is not allowed. Try again' : 'Use a MIDI keyboard'}
    </button>
  );
}

export function KeysPanel(): ReactElement {
  const { keyboard } = useRoom().visit.keys;
  const [lowest, setLowest] = useState(LOWEST.usual);
  const shift = (octaves: number): void => setLowest(Math.min(Math.max(lowest + 12 * octaves, LOWEST.min), LOWEST.max));
  useComputerKeys(keyboard, lowest, shift);
  return (
    <div className="keys">
      <div className="keys-hearing" aria-live="polite">
        <Hearing />
        <MidiChoice />
      </div>
      <KeyRow label="Buttons" className="key-buttons" caps={BUTTON_CAPS} keyboard={keyboard} />
      <button
        className="button octave"
        aria-label="An octave lower"
        title="An octave lower (Z)"
        onClick={() => shift(-1)}
      >
        <ChevronLeft />
      </button>
      <KeyRow label="Piano" className="piano" caps={pianoCaps(lowest)} keyboard={keyboard} />
      <button
        className="button octave"
        aria-label="An octave higher"
        title="An octave higher (X)"
        onClick={() => shift(1)}
      >
        <ChevronRight />
      </button>
    </div>
  );
}
