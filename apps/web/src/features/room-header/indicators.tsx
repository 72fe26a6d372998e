import { Check, CloudOff, Ellipsis, Timer, TimerOff, VolumeX, WifiOff } from 'lucide-react';
import type { ReactElement } from 'react';
import { useLive } from '../../base/controls/frames.ts';
import { useStore } from '../../base/state/store.ts';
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
      <span>bar {bar ?? '–'}</span>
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
  'in time': {
    tone: 'good',
    icon: <Timer />,
    hint: 'As far as this browser can tell. If a Bluetooth speaker sounds late, see Settings.',
  },
  'getting in time': { tone: '', icon: <Timer />, hint: 'This computer is still finding the room’s beat.' },
  'not keeping up': {
    tone: 'bad',
    icon: <TimerOff />,
    hint: 'Some sound was lost just now. Tutti is allowing more time. Closing other tabs helps.',
  },
  'no sound': { tone: 'bad', icon: <VolumeX />, hint: 'Tap anywhere on the page to turn the sound on.' },
  offline: { tone: 'bad', icon: <WifiOff />, hint: 'Tutti cannot be reached. It is trying again.' },
};

function useTimingWords(): keyof typeof TIMING_LOOKS {
  const { connection, listening } = useRoom().visit;
  const online = useStore(connection.status).state === 'online';
  const { phase, timing } = useStore(listening.player.state);
  const isSilenced = useStore(listening.speaker) === 'off';
  const clockIsSet = useLive(() => connection.music.clock.uncertainty <= IN_TIME_SECONDS);
  if (!online) return 'offline';
  // With the sound off, there is only the picture to be in time.
  if (isSilenced) return clockIsSet ? 'in time' : 'getting in time';
  if (phase !== 'playing' && phase !== 'loading') return 'no sound';
  if (timing === 'struggling') return 'not keeping up';
  return clockIsSet && timing === 'in-time' ? 'in time' : 'getting in time';
}

export function InTime(): ReactElement {
  const words = useTimingWords();
  const { tone, icon, hint } = TIMING_LOOKS[words];
  return (
    <span className={`indicator ${tone}`} title={hint} aria-live="polite">
      {icon}
      {words}
    </span>
  );
}

const SAVED_LOOKS = {
  saved: { tone: 'good', icon: <Check /> },
  saving: { tone: '', icon: <Ellipsis /> },
  'not saved': { tone: 'bad', icon: <CloudOff /> },
};

export function SavedStatus(): ReactElement {
  const saved = useStore(useRoom().visit.texts.saved);
  const { tone, icon } = SAVED_LOOKS[saved];
  return (
    // It changes with every keystroke, so it is read out only when it matters.
    <span className={`indicator saved ${tone}`} role="status" aria-live={saved === 'not saved' ? 'polite' : 'off'}>
      {icon}
      {saved}
    </span>
  );
}
