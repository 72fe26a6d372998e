import { SHELF, withCommentsSaid, type ShelfPiece } from '@tutti/lessons';
import {
  Bus,
  Disc3,
  Drum,
  Gamepad2,
  Gem,
  Ghost,
  Guitar,
  MicVocal,
  Music2,
  Orbit,
  Pause,
  Play,
  Rocket,
  Shuffle,
  Sun,
  TreePalm,
  type LucideIcon,
} from 'lucide-react';
import { useState, type CSSProperties, type ReactElement } from 'react';
import { withCode } from '../../base/controls/with-code.tsx';
import { useStore } from '../../base/state/store.ts';
import { say, t } from '../../base/words/translate.ts';
import { messageOf } from '../../base/words/words.ts';
import { useRoom } from '../room/index.ts';
import './shelf.css';

const COVERS: Record<string, [Picture: LucideIcon, hue: number]> = {
  pop: [MicVocal, 330],
  game: [Gamepad2, 140],
  spooky: [Ghost, 275],
  rock: [Guitar, 0],
  space: [Orbit, 230],
  dance: [Disc3, 300],
  'hip-hop': [Bus, 205],
  trap: [Gem, 175],
  afrobeats: [Sun, 35],
  reggaeton: [TreePalm, 110],
  bhangra: [Drum, 15],
  'drum-and-bass': [Rocket, 255],
};

const PIECES = SHELF.map((piece) => ({ ...piece, code: withCommentsSaid(piece.code, say) }));

interface RowProps {
  piece: ShelfPiece;
  isRemixed: boolean;
  onRemix: () => void;
}

function Row({ piece: { id, title, style, idea, code }, isRemixed, onRemix }: RowProps): ReactElement {
  const { visit, editor, editable } = useRoom();
  const isPlaying = useStore(visit.state).auditioning === code;
  const [Picture, hue] = COVERS[id] ?? [Music2, 0];
  return (
    <li className="coloured" style={{ '--hue': hue } as CSSProperties}>
      <button
        className="shelf-piece"
        aria-pressed={isPlaying}
        disabled={!visit.listening.mayPractise}
        onClick={() => (isPlaying ? visit.stop() : visit.audition(code))}
      >
        <span className="cover">
          <Picture />
          {isPlaying ? <Pause className="sign" /> : <Play className="sign" />}
        </span>
        <span>
          <b>{say(title)}</b> <small>{say(style)}</small>
        </span>
      </button>
      <button
        className="button small"
        aria-label={t('Remix {title}', { title: say(title) })}
        disabled={!editable || !editor}
        onClick={onRemix}
      >
        <Shuffle className="small-icon" /> {t('Remix')}
      </button>
      {isRemixed && (
        <p>
          <b>{t('Try this.')}</b> {withCode(say(idea))} {t('Then press Run.')}
        </p>
      )}
    </li>
  );
}

/** Short pieces to hear, and to copy into a tab of one's own. */
export default function ShelfPanel(): ReactElement {
  const { visit, text } = useRoom();
  const [remixed, setRemixed] = useState<string>();

  function remix({ id, code }: ShelfPiece): void {
    try {
      text.openCode(code);
      setRemixed(id);
      if (visit.state.get().practising) visit.stop();
      visit.practise();
    } catch (error) {
      visit.notify(messageOf(error));
    }
  }

  return (
    <div className="remix-shelf">
      <p className="muted">
        {visit.listening.mayPractise
          ? t('Tap a piece to hear it. Remix gives you its code to change.')
          : t('Your teacher has turned your sound off for now.')}
      </p>
      <ul>
        {PIECES.map((piece) => (
          <Row key={piece.id} piece={piece} isRemixed={piece.id === remixed} onRemix={() => remix(piece)} />
        ))}
      </ul>
    </div>
  );
}
