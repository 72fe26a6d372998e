import type { ReactElement } from 'react';
import { Choice } from '../../base/controls/controls.tsx';
import { useStore } from '../../base/state/store.ts';
import { t } from '../../base/words/translate.ts';
import { useRoom } from '../room/index.ts';

/** Where the `midi` functions of one's own part go. */
export function MidiChoice(): ReactElement | undefined {
  const { midi } = useRoom().visit.listening;
  const { phase, devices, chosen } = useStore(midi.state);
  if (phase === 'absent') return undefined;
  if (phase === 'refused') return <p className="muted">{t('The browser has not allowed MIDI for this page.')}</p>;
  if (phase === 'off')
    return (
      <p>
        <button className="button small" onClick={() => void midi.open()}>
          {t('Send MIDI to a device')}
        </button>
      </p>
    );
  const none = Object.keys(devices).length > 0 ? t('Nowhere') : t('No device is plugged in');
  return (
    <Choice
      label={t('Send MIDI to')}
      value={chosen in devices ? chosen : ''}
      holdsNames
      options={{ '': none, ...devices }}
      onChange={(id) => midi.choose(id)}
    />
  );
}
