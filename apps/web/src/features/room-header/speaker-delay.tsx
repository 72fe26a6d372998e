import { Hand } from 'lucide-react';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import { Slider } from '../../base/controls/controls.tsx';
import { Dialog } from '../../base/controls/dialog.tsx';
import { preferences } from '../../base/state/preferences.ts';
import { useStore } from '../../base/state/store.ts';
import { t } from '../../base/words/translate.ts';
import { useRoom } from '../room/index.ts';
import { delayFromTaps, SPEAKER_DELAY_MS, TAPS_WANTED } from '../sound/index.ts';
import './speaker-delay.css';

/** After a longer pause, the tapping starts again. */
const PAUSE_SECONDS = 2;

const OUTCOMES = {
  none: t('Listen to the ticks, and tap along with what you hear.'),
  uneven: t('Those taps were not steady. Listen for a moment, and try again.'),
  prompt: t('Done. Your speaker is not late.'),
  late: t('Done. Your speaker was late, so Tutti now sends its sound earlier.'),
};

/** For a speaker that is slower than the browser knows, as most on Bluetooth are. */
export function SpeakerDelay({ onClose }: { onClose: () => void }): ReactElement {
  const { listening } = useRoom().visit;
  const { trimMs } = useStore(preferences);
  const [taps, setTaps] = useState<number[]>([]);
  const [outcome, setOutcome] = useState<keyof typeof OUTCOMES>('none');
  const pad = useRef<HTMLButtonElement>(null);
  const tappedAt = useRef(-Infinity);
  useEffect(() => listening.tick(), [listening]);
  useEffect(() => pad.current?.focus(), []);

  function tap(timeStamp: number): void {
    const time = listening.player.timeAt(timeStamp);
    const paused = Math.abs(time - tappedAt.current) > PAUSE_SECONDS;
    tappedAt.current = time;
    // Nobody stops on exactly the last tap, and the extra ones must not take the answer away.
    if (!paused && taps.length === TAPS_WANTED) return;
    const all = paused ? [time] : [...taps, time];
    setTaps(all);
    if (all.length < TAPS_WANTED) return setOutcome('none');
    const delay = delayFromTaps(all, trimMs);
    if (delay === undefined) return setOutcome('uneven');
    preferences.patch({ trimMs: delay });
    setOutcome(delay > 0 ? 'late' : 'prompt');
  }

  return (
    <Dialog title={t('Is your speaker late?')} onClose={onClose}>
      <p className="tap-words" aria-live="polite">
        {OUTCOMES[outcome]}
      </p>
      <button
        ref={pad}
        className="button primary tap-pad"
        onPointerDown={({ timeStamp }) => tap(timeStamp)}
        onKeyDown={({ key, repeat, timeStamp }) => (key === ' ' || key === 'Enter') && !repeat && tap(timeStamp)}
      >
        <Hand /> {t('Tap here, or press Space')}
        <span className="taps" aria-hidden>
          {Array.from({ length: TAPS_WANTED }, (_, index) => (
            <i key={index} className={index < taps.length ? 'made' : undefined} />
          ))}
        </span>
      </button>
      <Slider
        label={t('Speaker delay')}
        value={trimMs}
        shown={t('{milliseconds, number} ms', { milliseconds: trimMs })}
        hint={t('To set it by ear, open this on a friend’s computer too. Slide until the two tick as one.')}
        {...SPEAKER_DELAY_MS}
        onChange={(trimMs) => preferences.patch({ trimMs })}
      />
    </Dialog>
  );
}
