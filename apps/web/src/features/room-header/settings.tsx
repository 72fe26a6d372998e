import { DEFAULT_SETTINGS, SETTING_RANGES, type RequestBody } from '@tutti/protocol';
import { useState, type ReactElement } from 'react';
import { Choice, Slider } from '../../base/controls/controls.tsx';
import { Dialog } from '../../base/controls/dialog.tsx';
import { SyncRuleChoice } from '../../base/controls/sync-rule-choice.tsx';
import { useChanges } from '../../base/controls/use-changes.ts';
import { CODE_SIZES, preferences } from '../../base/state/preferences.ts';
import { useStore } from '../../base/state/store.ts';
import { counted } from '../../base/words/words.ts';
import { useRoom } from '../room/index.ts';
import { useClockError } from './indicators.tsx';
import { MidiChoice } from './midi-choice.tsx';

export function RoomSettings({ onClose }: { onClose: () => void }): ReactElement {
  const { visit, room, you } = useRoom();
  const [chosen, change] = useChanges<RequestBody<'configure'>>((changes) => visit.send('configure', changes));
  const { bpm, barLength, scheduleAhead, launch, tempoLock } = { ...room.settings, ...chosen };
  // A room takes the time that it needs by itself. This is for taking back a setting that a room was once given.
  const [wasSetByHand] = useState(room.settings.scheduleAhead !== DEFAULT_SETTINGS.scheduleAhead);

  return (
    <Dialog title="Room settings" onClose={onClose}>
      <Slider
        label="Tempo"
        value={bpm}
        shown={`${bpm} bpm`}
        {...SETTING_RANGES.bpm}
        onChange={(bpm) => change({ bpm })}
      />
      <Choice
        label="Tempo lock"
        value={tempoLock ? 'on' : 'off'}
        options={{ off: 'Off: use_bpm sets a part’s tempo', on: 'On: every part follows the room' }}
        onChange={(lock) => change({ tempoLock: lock === 'on' })}
      />
      <Slider
        label="Bar length"
        value={barLength}
        shown={counted(barLength, 'beat')}
        {...SETTING_RANGES.barLength}
        onChange={(barLength) => change({ barLength })}
      />
      <Choice
        label="A part comes in"
        value={launch}
        options={{ bar: 'On the next bar', beat: 'On the next beat', now: 'At once' }}
        onChange={(launch) => change({ launch })}
      />
      {you.role === 'teacher' && !visit.isSolo && (
        <SyncRuleChoice classId={room.classId} rule={room.settings.syncRule ?? 'together'} />
      )}
      {wasSetByHand && (
        <Slider
          label="Schedule ahead"
          value={scheduleAhead}
          shown={`${scheduleAhead} s`}
          hint="You can put this back to 0.5 s. Tutti takes more time by itself when it needs to."
          step={0.1}
          {...SETTING_RANGES.scheduleAhead}
          onChange={(scheduleAhead) => change({ scheduleAhead })}
        />
      )}
    </Dialog>
  );
}

interface DeviceSettingsProps {
  onClose: () => void;
  onOpen: (dialog: 'check' | 'delay') => void;
}

export function DeviceSettings({ onClose, onOpen }: DeviceSettingsProps): ReactElement {
  const { visit } = useRoom();
  const { theme, codeSize, volume, trimMs } = useStore(preferences);
  const missed = useStore(visit.listening.player.state).dropped + visit.connection.music.missed;
  const error = useClockError();
  return (
    <Dialog title="Settings for this computer" onClose={onClose}>
      <Choice
        label="Colours"
        value={theme}
        options={{ auto: 'Like the computer', light: 'Light', dark: 'Dark', contrast: 'High contrast' }}
        onChange={(theme) => preferences.patch({ theme })}
      />
      <Slider
        label="Code size"
        value={codeSize}
        shown={`${codeSize} px`}
        {...CODE_SIZES}
        onChange={(codeSize) => preferences.patch({ codeSize })}
      />
      <Slider
        label="Volume"
        value={volume}
        shown={`${Math.round(volume * 100)}%`}
        min={0}
        max={1}
        step={0.05}
        onChange={(volume) => preferences.patch({ volume })}
      />
      <div className="setting">
        <span>Speaker delay</span>
        <button className="button" onClick={() => onOpen('delay')}>
          My speaker is late
        </button>
        <span className="setting-value">{trimMs} ms</span>
        <small>Bluetooth speakers and headphones often are. Tap along with some ticks to mend it.</small>
      </div>
      <MidiChoice />
      <p className="muted" hidden={visit.isSolo}>
        {error ? `This computer's clock is within about ${error} ms of the room's.` : 'The clock is being set.'}{' '}
        {missed === 0 ? 'No note has come too late to play.' : `${counted(missed, 'note')} came too late to play.`}
      </p>
      <footer>
        <button className="button" onClick={() => onOpen('check')}>
          Check the sound
        </button>
      </footer>
    </Dialog>
  );
}
