import { Check, CloudOff, Ellipsis, Timer, WifiOff } from 'lucide-react';
import type { ReactElement } from 'react';
import { useLive } from '../../base/controls/frames.ts';
import { useStore } from '../../base/state/store.ts';
import { useRoom } from '../room/index.ts';
import './indicators.css';

/** Two sounds further apart than this are heard as two. */
const IN_TIME_SECONDS = 0.01;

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

const CLOCK_LOOKS = {
  'in time': { tone: 'good', icon: <Timer /> },
  'getting in time': { tone: '', icon: <Timer /> },
  offline: { tone: 'bad', icon: <WifiOff /> },
};

export function InTime(): ReactElement {
  const online = useStore(useRoom().visit.connection.status).state === 'online';
  const error = useClockError();
  const timing = error !== undefined && error <= IN_TIME_SECONDS * 1000 ? 'in time' : 'getting in time';
  const words = online ? timing : 'offline';
  const { tone, icon } = CLOCK_LOOKS[words];
  return (
    <span
      className={`indicator ${tone}`}
      title={online && error ? `Within about ${error} ms of the room` : undefined}
      aria-live="polite"
    >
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
