import { HOME_PIECE, withCommentsSaid } from '@tutti/lessons';
import { Pause, Play, Shuffle } from 'lucide-react';
import { useEffect, useRef, useState, type ReactElement, type RefObject } from 'react';
import { Link } from 'wouter';
import { useFrames } from '../../base/controls/frames.ts';
import { isNote } from '../../base/music/music.ts';
import { say, t } from '../../base/words/translate.ts';
import { messageOf } from '../../base/words/words.ts';
import { lightLines, PartCode } from '../pieces/index.ts';
import { CodePlayer, codeToOpen } from '../room/index.ts';
import './shelf.css';

const HOME_CODE = withCommentsSaid(HOME_PIECE.code, say);
const LIT_SECONDS = 0.15;

function Lights({ player, code }: { player: CodePlayer; code: RefObject<HTMLElement | null> }): undefined {
  useFrames(() => {
    const now = player.music.now();
    const events = [...player.music.history.parts.values()].flatMap(({ recent }) => recent);
    const sounding = events.filter((event) => isNote(event) && event.t <= now && event.t > now - LIT_SECONDS);
    lightLines(
      code.current,
      sounding.map(({ line }) => `0:${line}`),
    );
    return true;
  });
  useEffect(() => () => lightLines(code.current, []), [code]);
}

/** A piece whose lines light up as it plays. Nothing of the sound is downloaded until it is asked for. */
export default function HomePiece(): ReactElement {
  const [player, setPlayer] = useState<CodePlayer>();
  const [phase, setPhase] = useState<'silent' | 'loading' | 'playing'>('silent');
  const [problem, setProblem] = useState<string>();
  const code = useRef<HTMLDivElement>(null);
  useEffect(() => () => player?.close(), [player]);

  function play(): void {
    const made = player ?? new CodePlayer(setProblem);
    setPlayer(made);
    setPhase('loading');
    made.play(HOME_CODE, {}, []).then(
      () => setPhase((latest) => (latest === 'loading' ? 'playing' : latest)),
      (error: unknown) => {
        setPhase('silent');
        setProblem(messageOf(error));
      },
    );
  }

  function pause(): void {
    player?.stop();
    setPhase('silent');
  }

  return (
    <section className="card home-piece" aria-label={t('A piece to hear')}>
      <header>
        <h2>{t('This is a song')}</h2>
        {phase === 'silent' ? (
          <button className="button go" onClick={play}>
            <Play fill="currentColor" /> {t('Play it')}
          </button>
        ) : (
          <button className="button go" onClick={pause}>
            <Pause fill="currentColor" /> {phase === 'loading' ? t('Loading…') : t('Pause')}
          </button>
        )}
        <Link className="button" href="/alone" onClick={() => codeToOpen.set(HOME_CODE)}>
          <Shuffle /> {t('Remix')}
        </Link>
      </header>
      {problem && (
        <p className="form-problem" role="alert">
          {problem}
        </p>
      )}
      <div ref={code}>
        <PartCode name={say(HOME_PIECE.title)} text={HOME_CODE} index={0} named={false} />
      </div>
      {player && phase === 'playing' && <Lights player={player} code={code} />}
    </section>
  );
}
