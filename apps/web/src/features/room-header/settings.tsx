import { DEFAULT_SETTINGS, SETTING_RANGES, type RequestBody } from '@tutti/protocol';
import { useState, type ReactElement } from 'react';
import { Choice, Slider } from '../../base/controls/controls.tsx';
import { Dialog } from '../../base/controls/dialog.tsx';
import { LanguageChoice } from '../../base/controls/language-choice.tsx';
import { SyncRuleChoice } from '../../base/controls/sync-rule-choice.tsx';
import { useChanges } from '../../base/controls/use-changes.ts';
import { CODE_SIZES, preferences } from '../../base/state/preferences.ts';
import { useStore } from '../../base/state/store.ts';
import { t } from '../../base/words/translate.ts';
import { figure } from '../../base/words/words.ts';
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
    <Dialog title={t('Room settings')} onClose={onClose}>
      <Slider
        label={t('Tempo')}
        value={bpm}
        shown={t('{bpm, number} bpm', { bpm })}
        {...SETTING_RANGES.bpm}
        onChange={(bpm) => change({ bpm })}
      />
      <Choice
        label={t('Tempo lock')}
        value={tempoLock ? 'on' : 'off'}
        options={{ off: t('Off: use_bpm sets a part’s tempo'), on: t('On: every part follows the room') }}
        onChange={(lock) => change({ tempoLock: lock === 'on' })}
      />
      <Slider
        label={t('Bar length')}
        value={barLength}
        shown={t('{count, plural, one {# beat} other {# beats}}', { count: barLength })}
        {...SETTING_RANGES.barLength}
        onChange={(barLength) => change({ barLength })}
      />
      <Choice
        label={t('A part comes in')}
        value={launch}
        options={{ bar: t('On the next bar'), beat: t('On the next beat'), now: t('At once') }}
        onChange={(launch) => change({ launch })}
      />
      {you.role === 'teacher' && !visit.isSolo && (
        <SyncRuleChoice classId={room.classId} rule={room.settings.syncRule ?? 'together'} />
      )}
      {wasSetByHand && (
        <Slider
          label={t('Schedule ahead')}
          value={scheduleAhead}
          shown={t('{seconds, number} s', { seconds: scheduleAhead })}
          hint={t('You can put this back to 0.5 s. Tutti takes more time by itself when it needs to.')}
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
    <Dialog title={t('Settings for this computer')} onClose={onClose}>
      <LanguageChoice isUnsaved={() => visit.texts.atRisk} />
      <Choice
        label={t('Colours')}
        value={theme}
        options={{ auto: t('Like the computer'), light: t('Light'), dark: t('Dark'), contrast: t('High contrast') }}
        onChange={(theme) => preferences.patch({ theme })}
      />
      <Slider
        label={t('Code size')}
        value={codeSize}
        shown={t('{size, number} px', { size: codeSize })}
        {...CODE_SIZES}
        onChange={(codeSize) => preferences.patch({ codeSize })}
      />
      <Slider
        label={t('Volume')}
        value={volume}
        shown={figure(volume, { style: 'percent' })}
        min={0}
        max={1}
        step={0.05}
        onChange={(volume) => preferences.patch({ volume })}
      />
      <div className="setting">
        <span>{t('Speaker delay')}</span>
        <button className="button" onClick={() => onOpen('delay')}>
          {t('My speaker is late')}
        </button>
        <span className="setting-value">{t('{milliseconds, number} ms', { milliseconds: trimMs })}</span>
        <small>{t('Bluetooth speakers and headphones often are. Tap along with some ticks to mend it.')}</small>
      </div>
      <MidiChoice />
      <p className="muted" hidden={visit.isSolo}>
        {error
          ? t("This computer's clock is within about {milliseconds, number} ms of the room's.", { milliseconds: error })
          : t('The clock is being set.')}{' '}
        {missed === 0
          ? t('No note has come too late to play.')
          : t('{count, plural, one {# note came too late to play.} other {# notes came too late to play.}}', {
              count: missed,
            })}
      </p>
      <footer>
        <button className="button" onClick={() => onOpen('check')}>
          {t('Check the sound')}
        </button>
      </footer>
    </Dialog>
  );
}
