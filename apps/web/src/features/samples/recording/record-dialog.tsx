import type { Recording } from '@tutti/audio';
import { SAMPLE_LIMITS } from '@tutti/protocol';
import { Circle, Mic, Square } from 'lucide-react';
import { useEffect, useEffectEvent, useRef, useState, type ReactElement } from 'react';
import { Choice } from '../../../base/controls/controls.tsx';
import { Dialog } from '../../../base/controls/dialog.tsx';
import { useLive } from '../../../base/controls/frames.ts';
import type { Music } from '../../../base/music/music.ts';
import { t } from '../../../base/words/translate.ts';
import { messageOf } from '../../../base/words/words.ts';
import { useRoom } from '../../room/index.ts';
import type { Stretch } from '../trimming/stretch.ts';
import { hasMicrophone, Microphone } from './microphone.ts';
import './record-dialog.css';

interface Props {
  onRecorded: (sound: Recording, stretch: Stretch) => void;
  /** For what the device's own recorder has made. */
  onFile: (file: File) => void;
  onClose: () => void;
}

const LEAST_WAIT_SECONDS = 0.4;

/** While the room plays, the count-in begins with its next bar, so that the take fits what is heard. */
function waitBeforeCountIn(music: Music): number {
  const grid = music.status.get().size > 0 ? music.gridAt(music.now()) : undefined;
  if (!grid) return LEAST_WAIT_SECONDS;
  const barSeconds = (60 * grid.barLength) / grid.bpm;
  return (Math.ceil(grid.bar + LEAST_WAIT_SECONDS / barSeconds) - grid.bar) * barSeconds;
}

function Recorder({
  microphone,
  onRecorded,
  onClose,
}: Omit<Props, 'onFile'> & { microphone: Microphone }): ReactElement {
  const { room, visit } = useRoom();
  const { bpm, barLength } = room.settings;
  const beatSeconds = 60 / bpm;
  const lengths = [1, 2, 4, 8, 16].filter(
    (count) => count === 1 || count * barLength * beatSeconds <= SAMPLE_LIMITS.seconds,
  );
  const [bars, setBars] = useState(1);
  const level = useLive(() => Math.round(20 * Math.sqrt(microphone.level)) / 20);
  const beat = useLive(() =>
    microphone.position === undefined ? undefined : Math.floor(microphone.position / beatSeconds),
  );
  const isComplete = useLive(() => microphone.isComplete);

  function finish(): void {
    const take = microphone.finish();
    if (take) onRecorded(take.sound, take.stretch);
    else onClose();
  }
  const onComplete = useEffectEvent(finish);
  useEffect(() => {
    if (isComplete) onComplete();
  }, [isComplete]);

  const start = (): void => microphone.start({ beatSeconds, barLength, bars, wait: waitBeforeCountIn(visit.music) });
  const isRecording = beat !== undefined && beat >= 0;
  const words = isRecording
    ? t('Recording bar {bar, number} of {count, number}', {
        bar: Math.min(bars, Math.floor(beat / barLength) + 1),
        count: bars,
      })
    : t('Get ready');
  return (
    <div className="form">
      {beat === undefined ? (
        <>
          <p>
            {t(
              'You hear {count, plural, one {# click} other {# clicks}} at the room’s {bpm, number} bpm, and then it records. Headphones keep the room’s music out of it.',
              { count: barLength, bpm },
            )}
          </p>
          <Choice
            label={t('Length')}
            value={String(bars)}
            options={Object.fromEntries(
              lengths.map((count) => [count, t('{count, plural, one {# bar} other {# bars}}', { count })]),
            )}
            onChange={(count) => setBars(Number(count))}
          />
        </>
      ) : (
        <div className={isRecording ? 'record-beat recording' : 'record-beat'}>
          <b aria-hidden>{beat < -barLength ? '…' : ((beat + barLength) % barLength) + 1}</b>
          <p aria-live="assertive">{words}</p>
        </div>
      )}
      <label className="record-level">
        <Mic /> <span className="unseen">{t('Microphone level')}</span>
        <meter value={level} high={0.95} />
      </label>
      <button className="button large primary" autoFocus onClick={beat === undefined ? start : finish}>
        {beat === undefined ? <Circle fill="currentColor" /> : <Square />}{' '}
        {beat === undefined ? t('Start recording') : t('Stop recording')}
      </button>
    </div>
  );
}

function WithMicrophone(props: Props): ReactElement {
  const [opened, setOpened] = useState<{ microphone: Microphone } | { problem: string }>();
  useEffect(() => {
    const microphone = new Microphone();
    microphone.open().then(
      () => setOpened({ microphone }),
      (error: unknown) => setOpened({ problem: messageOf(error) }),
    );
    return () => microphone.close();
  }, []);
  if (!opened) return <p className="empty">{t('If the browser asks, let Tutti use the microphone.')}</p>;
  if ('microphone' in opened) return <Recorder {...props} microphone={opened.microphone} />;
  return (
    <p className="form-problem" role="alert">
      {opened.problem}
    </p>
  );
}

function WithOwnRecorder({ onFile }: Props): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  // An iPad has no sound recorder to lend a page, but it has its camera.
  const isIpad = /Mac|iPad|iPhone/.test(navigator.platform) && navigator.maxTouchPoints > 1;
  return (
    <div className="form">
      <p>
        {t('The browser keeps the microphone from this page, because its address does not begin with https.')}{' '}
        {isIpad
          ? t('A tablet or a phone can use its own recorder: make a video, and only its sound is kept.')
          : t('A tablet or a phone can use its own recorder.')}{' '}
        {t('On a laptop, record with another app and choose the file.')}
      </p>
      <button className="button large primary" autoFocus onClick={() => input.current?.click()}>
        <Mic /> {t('Use this device’s recorder')}
      </button>
      <input
        ref={input}
        hidden
        type="file"
        accept={isIpad ? 'video/*' : 'audio/*'}
        capture="user"
        onChange={({ target }) => target.files?.[0] && onFile(target.files[0])}
      />
    </div>
  );
}

export function RecordDialog(props: Props): ReactElement {
  return (
    <Dialog title={t('Record a sound')} onClose={props.onClose}>
      {hasMicrophone() ? <WithMicrophone {...props} /> : <WithOwnRecorder {...props} />}
    </Dialog>
  );
}
