import type { PiecePart, RenderStatus, Score } from '@tutti/protocol/piece-schemas';
import { Pause, Play } from 'lucide-react';
import { useEffect, useRef, useState, type ReactElement, type RefObject } from 'react';
import { whyUnplayable } from '../../base/api/unreachable.ts';
import { useFrames, useLive } from '../../base/controls/frames.ts';
import { preferences } from '../../base/state/preferences.ts';
import { t } from '../../base/words/translate.ts';
import { messageOf, minutesAndSeconds } from '../../base/words/words.ts';
import { followRender, WAITING, type RenderProgress } from './follow-render.ts';
import { lightLines, PartCode } from './lit-code.tsx';
import { RenderMeter } from './render-meter.tsx';
import './pieces.css';

const LIT_SECONDS = 0.15;

type Sound =
  | ({ state: 'making' } & RenderProgress)
  | { state: 'failed'; problem: string }
  | { state: 'ready'; score: Score; faded: boolean };

function Waveform({ peaks }: Pick<Score, 'peaks'>): ReactElement {
  // A quiet piece is drawn larger, but silence stays flat.
  const top = Math.max(20, ...peaks);
  const bars = peaks.map((peak, at) => `M${at + 0.5} ${-peak - top / 80}V${peak + top / 80}`).join('');
  return (
    <svg viewBox={`0 ${-top} ${peaks.length} ${2 * top}`} preserveAspectRatio="none" aria-hidden="true">
      <path d={bars} />
    </svg>
  );
}

interface TransportProps {
  url: string;
  score: Score;
  code: RefObject<HTMLElement | null>;
  onBroken: () => void;
}

function Transport({ url, score, code, onBroken }: TransportProps): ReactElement {
  const audio = useRef<HTMLAudioElement>(null);
  const [playing, setPlaying] = useState(false);
  const time = useLive(() => Math.min(Math.floor(10 * (audio.current?.currentTime ?? 0)) / 10, score.seconds));
  const [shown, whole] = [minutesAndSeconds(time), minutesAndSeconds(score.seconds)];

  useFrames(() => {
    const now = playing ? (audio.current?.currentTime ?? 0) : -1;
    const sounding = score.lights.filter(([t]) => t <= now && now < t + LIT_SECONDS);
    lightLines(
      code.current,
      sounding.map(([, part, line]) => `${part}:${line}`),
    );
  });

  function toggle(): void {
    if (!audio.current || playing) return audio.current?.pause();
    for (const other of document.querySelectorAll('audio')) other.pause();
    audio.current.volume = preferences.get().volume;
    // A file that cannot be played is reported by the element.
    audio.current.play().catch(() => undefined);
  }

  return (
    <>
      <audio
        ref={audio}
        src={url}
        preload="metadata"
        onPlay={() => setPlaying(true)}
        onPause={() => setPlaying(false)}
        onError={onBroken}
      />
      <button className="button go" onClick={toggle}>
        {playing ? <Pause fill="currentColor" /> : <Play fill="currentColor" />} {playing ? t('Pause') : t('Play')}
      </button>
      <div className="waveform">
        <Waveform peaks={score.peaks} />
        <div className="played" style={{ clipPath: `inset(0 ${100 - (100 * time) / score.seconds}% 0 0)` }}>
          <Waveform peaks={score.peaks} />
        </div>
        <input
          type="range"
          aria-label={t('Place in the piece')}
          aria-valuetext={t('{shown} of {whole}', { shown, whole })}
          max={score.seconds}
          step="any"
          value={time}
          onChange={({ target }) => audio.current && (audio.current.currentTime = target.valueAsNumber)}
        />
      </div>
      <span className="piece-time">
        {shown} / {whole}
      </span>
    </>
  );
}

/** The routes by which a piece is heard. They differ for its authors, a judge and the gallery. */
export interface SoundSource {
  render: () => Promise<RenderStatus>;
  score: () => Promise<Score>;
  url: string;
}

interface PlayerProps {
  parts: PiecePart[];
  source: SoundSource;
}

function Player({ parts, source: first }: PlayerProps): ReactElement {
  const [source] = useState(first);
  const [sound, setSound] = useState<Sound>({ state: 'making', ...WAITING });
  const [tries, setTries] = useState(0);
  const code = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const following = new AbortController();
    const show = (next: Sound): void => void (following.signal.aborted || setSound(next));
    followRender(source.render, (progress) => show({ state: 'making', ...progress }), following.signal)
      .then(async ({ faded }) => show({ state: 'ready', faded, score: await source.score() }))
      .catch((error: unknown) => show({ state: 'failed', problem: messageOf(error) }));
    return () => following.abort();
  }, [source, tries]);

  function tryAgain(): void {
    setSound({ state: 'making', ...WAITING });
    setTries(tries + 1);
  }

  return (
    <div className="piece-player">
      <div className="transport">
        {sound.state === 'making' && <RenderMeter {...sound} />}
        {sound.state === 'failed' && (
          <>
            <p className="form-problem" role="alert">
              {sound.problem}
            </p>
            <button className="button" onClick={tryAgain}>
              {t('Try again')}
            </button>
          </>
        )}
        {sound.state === 'ready' && (
          <Transport
            url={source.url}
            score={sound.score}
            code={code}
            onBroken={() =>
              setSound({
                state: 'failed',
                problem: whyUnplayable(),
              })
            }
          />
        )}
      </div>
      {sound.state === 'ready' && sound.score.peaks.every((peak) => peak === 0) && (
        <small>{t('This piece makes no sound.')}</small>
      )}
      {sound.state === 'ready' && sound.faded && (
        <small>
          {t('The piece goes on, so this recording fades out at {time}.', {
            time: minutesAndSeconds(sound.score.seconds),
          })}
        </small>
      )}
      <div className="piece-code" ref={code}>
        {parts.map(({ name, text }, index) => (
          <PartCode key={index} name={name} text={text} index={index} named={parts.length > 1} />
        ))}
      </div>
    </div>
  );
}

/** A rendered piece with its waveform, and its code lighting up as it plays. */
export const PiecePlayer = (props: PlayerProps): ReactElement => <Player key={props.source.url} {...props} />;
