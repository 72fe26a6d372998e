import { Check, CloudOff, Ellipsis, Timer, TimerOff, VolumeX, WifiOff } from 'lucide-react';
import type { ReactElement } from 'react';
import { useLive } from '../../base/controls/frames.ts';
import { useStore } from '../../base/state/store.ts';
import { t } from '../../base/words/translate.ts';
import { useRoom } from '../room/index.ts';
import { IN_TIME_SECONDS } from '../sound/index.ts';
import './indicators.css';

export function BeatCounter(): ReactElement {
  const { music, room } = useRoom();
  const position = useLive(() => {
    const now = music.now();
    const grid = music.gridAt(now);
    const begun = [...music.status.get().values()].some(({ startsAt }) => startsAt <= now);
    const going = begun || (music.status.get().size > 0 && music.history.soundedWithin(4, now));
    return grid && going
      ? `${Math.floor(grid.bar) + 1} ${Math.floor((grid.bar % 1) * grid.barLength)} ${grid.barLength}`
      : '';
  });
  const [bar, beat, beats = room.settings.barLength] = position ? position.split(' ').map(Number) : [];
  return (
    <span className="beat-counter">
      <span>{t('bar {bar}', { bar: bar ?? '–' }, 'of music')}</span>
      {Array.from({ length: beats }, (_, index) => (
        <i key={index} className={index === beat ? 'now' : undefined} />
      ))}
    </span>
  );
}

/** How far this browser's clock may be from the room's, in whole milliseconds. Undefined until it has been set. */
export function useClockError(): number | undefined {
  const { music } = useRoom().visit.connection;
  return useLive(() => (music.clock.ready ? Math.max(1, Math.round(music.clock.uncertainty * 1000)) : undefined));
}

const TIMING_LOOKS = {
  inTime: {
    words: t('in time', undefined, 'with the beat'),
    tone: 'good',
    icon: <Timer />,
    hint: t('As far as this browser can tell. If a Bluetooth speaker sounds late, see Settings.'),
  },
  settling: {
    words: t('getting in time'),
    tone: '',
    icon: <Timer />,
    hint: t('This computer is still finding the room’s beat.'),
  },
  struggling: {
    words: t('not keeping up'),
    tone: 'bad',
    icon: <TimerOff />,
    hint: t('Some sound was lost just now. Tutti is allowing more time. Closing other tabs helps.'),
  },
  silent: {
    words: t('no sound'),
    tone: 'bad',
    icon: <VolumeX />,
    hint: t('Tap anywhere on the page to turn the sound on.'),
  },
  offline: {
    words: t('offline'),
    tone: 'bad',
    icon: <WifiOff />,
    hint: t('Tutti cannot be reached. It is trying again.'),
  },
};

function useTiming(): keyof typeof TIMING_LOOKS {
  const { connection, listening } = useRoom().visit;
  const online = useStore(connection.status).state === 'online';
  const { phase, timing } = useStore(listening.player.state);
  const isSilenced = useStore(listening.speaker) === 'off';
  const clockIsSet = useLive(() => connection.music.clock.uncertainty <= IN_TIME_SECONDS);
  if (!online) return 'offline';
  // With the sound off, there is only the picture to be in time.
  if (isSilenced) return clockIsSet ? 'inTime' : 'settling';
  if (phase !== 'playing' && phase !== 'loading') return 'silent';
  if (timing === 'struggling') return 'struggling';
  return clockIsSet && timing === 'in-time' ? 'inTime' : 'settling';
}

export function InTime(): ReactElement {
  const { words, tone, icon, hint } = TIMING_LOOKS[useTiming()];
  return (
    <span className={`indicator ${tone}`} title={hint} aria-live="polite">
      {icon}
      {words}
    </span>
  );
}

const SAVED_LOOKS = {
  saved: { words: t('saved'), tone: 'good', icon: <Check /> },
  saving: { words: t('saving'), tone: '', icon: <Ellipsis /> },
  'not saved': { words: t('not saved'), tone: 'bad', icon: <CloudOff /> },
};

export function SavedStatus(): ReactElement {
  const saved = useStore(useRoom().visit.texts.saved);
  const { words, tone, icon } = SAVED_LOOKS[saved];
  return (
    // It changes with every keystroke, so it is read out only when it matters.
    <span className={`indicator saved ${tone}`} role="status" aria-live={saved === 'not saved' ? 'polite' : 'off'}>
      {icon}
      {words}
    </span>
  );
}
