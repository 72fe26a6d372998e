import type { Score } from '@tutti/protocol/piece-schemas';
import { Hourglass, Pause, Play } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo, useRef, useState, type CSSProperties, type ReactElement } from 'react';
import { whyUnplayable } from '../../../base/api/unreachable.ts';
import { preferences } from '../../../base/state/preferences.ts';
import { t } from '../../../base/words/translate.ts';
import { messageOf } from '../../../base/words/words.ts';
import { followRender, type SoundSource } from '../../pieces/index.ts';
import { coverArt } from './cover-art.ts';

const SIGNS = { silent: <Play fill="currentColor" />, making: <Hourglass />, playing: <Pause fill="currentColor" /> };

/** A picture that is drawn from a piece, and plays it at a tap. */
export function Cover({ title, source }: { title: string; source: SoundSource }): ReactElement {
  const button = useRef<HTMLButtonElement>(null);
  const audio = useRef<HTMLAudioElement>(null);
  const making = useRef<AbortController>(undefined);
  const [score, setScore] = useState<Score>();
  const [phase, setPhase] = useState<keyof typeof SIGNS>('silent');
  const [played, setPlayed] = useState(0);
  const [problem, setProblem] = useState<string>();
  const art = useMemo(() => score && coverArt(score), [score]);

  // A piece that has no recording yet gets its picture at the first tap, so that looking starts no renders.
  const loadScore = useEffectEvent(() => void source.score().then(setScore, () => undefined));
  useEffect(() => {
    const watcher = new IntersectionObserver((sightings) => {
      if (!sightings.some(({ isIntersecting }) => isIntersecting)) return;
      watcher.disconnect();
      loadScore();
    });
    if (button.current) watcher.observe(button.current);
    return () => {
      watcher.disconnect();
      making.current?.abort();
    };
  }, []);

  async function play(element: HTMLAudioElement): Promise<void> {
    if (!score) {
      setPhase('making');
      making.current = new AbortController();
      await followRender(source.render, () => undefined, making.current.signal);
      setScore(await source.score());
    }
    for (const other of document.querySelectorAll('audio')) other.pause();
    element.volume = preferences.get().volume;
    if (element.error) element.load();
    // The element reports a file that cannot be played. Safari wants another tap after a wait.
    await element.play().catch(() => setPhase('silent'));
  }

  function toggle(): void {
    setProblem(undefined);
    if (!audio.current || phase !== 'silent') return audio.current?.pause();
    play(audio.current).catch((error: unknown) => {
      setPhase('silent');
      setProblem(messageOf(error));
    });
  }

  return (
    <>
      <button
        ref={button}
        className="exhibit-cover"
        style={{ '--hue': art?.hue ?? 230 } as CSSProperties}
        aria-label={phase === 'playing' ? t('Pause {title}', { title }) : t('Play {title}', { title })}
        aria-busy={phase === 'making'}
        onClick={toggle}
      >
        <svg viewBox="-100 -100 200 200" aria-hidden>
          <circle className="record" r={69} />
          <path className="rays" d={art?.rays} />
          {art?.rings.map(({ hue, dots }) => (
            <path key={hue} d={dots} stroke={`hsl(${hue} 90% 70%)`} />
          ))}
          {played > 0 && <path className="needle" d="M0 -28V-97" transform={`rotate(${360 * played})`} />}
        </svg>
        <span>{SIGNS[phase]}</span>
      </button>
      <audio
        ref={audio}
        src={source.url}
        preload="none"
        onPlay={() => setPhase('playing')}
        onPause={() => setPhase('silent')}
        onTimeUpdate={({ currentTarget: { currentTime, ended } }) =>
          setPlayed(ended ? 0 : currentTime / (score?.seconds || 1))
        }
        onError={() => setProblem(whyUnplayable())}
      />
      {problem && (
        <p className="form-problem" role="alert">
          {problem}
        </p>
      )}
    </>
  );
}
