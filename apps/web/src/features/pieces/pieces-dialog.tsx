import { isAuthor } from '@tutti/classroom';
import { TITLE_LIMIT } from '@tutti/protocol';
import type { PieceSummary } from '@tutti/protocol/piece-schemas';
import { ArrowLeft, FolderOpen, Shuffle } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { post } from '../../base/api/api.ts';
import { useApi } from '../../base/api/queries.ts';
import { Dialog } from '../../base/controls/dialog.tsx';
import { Name, named } from '../../base/controls/name.tsx';
import { Unready } from '../../base/controls/unready.tsx';
import { t } from '../../base/words/translate.ts';
import { Bin } from '../bin/index.ts';
import { useRoom } from '../room/index.ts';
import { PieceList } from './piece-list.tsx';
import { PieceView, type Shown } from './piece-view.tsx';
import { rememberPiece } from './tab-pieces.ts';
import { asVersion, type Version } from './version-facts.tsx';

/** Puts a part of a version into one's own part, in a tab that is empty or holds just that already. */
function remixTitle(original: string): string {
  const titled = (title: string): string => t('{title} (remix)', { title });
  return titled(original.slice(0, TITLE_LIMIT - titled('').length));
}

function OpenButtons({ piece, version, attempt, onOpened }: Shown & { onOpened: () => void }): ReactElement {
  const { visit, you, room, shown, text, editor, editable } = useRoom();
  const isReady = isAuthor(you, shown) && editable && editor !== undefined;

  function open({ pieceId, title, bpm, samples }: Version, code: string): void {
    const tab = text.openCode(code);
    rememberPiece(text, pieceId);
    const inClass = visit.connection.samples.get();
    const missing = samples
      .filter(({ name }) => !inClass.some((own) => own.name === name))
      .map(({ name }) => `:${name}`);
    const notes = [
      bpm !== room.settings.bpm &&
        t('It was saved at {bpm, number} bpm, and the room is at {roomBpm, number}.', {
          bpm,
          roomBpm: room.settings.bpm,
        }),
      missing.length > 0 &&
        t('The class no longer has {missing}. Download that from the piece, and add it again.', { missing }),
    ].filter(Boolean);
    visit.notify([t('“{title}” is in tab {number}.', { title, number: tab.index + 1 }), ...notes].join(' '));
    onOpened();
  }

  async function remix(): Promise<void> {
    text.tabFor();
    const title = remixTitle(piece.title);
    const copy = asVersion(
      await post('/versions/{versionId}/remix', {
        path: { versionId: version.id },
        query: { role: you.role },
        body: { title },
      }),
    );
    // A tab that has the same code stays the original's.
    const { index } = text.tabFor();
    const code = copy.parts[0]?.text ?? '';
    text.replace(index, code);
    text.turnTo(index, true);
    open(copy, code);
  }

  return (
    <>
      {piece.authors.some(({ id }) => id === you.id) &&
        version.parts.map(({ name, text: code }) => (
          <button
            key={name}
            className="button primary"
            disabled={!isReady}
            onClick={() => attempt(() => Promise.resolve().then(() => open(version, code)))}
          >
            <FolderOpen /> {version.parts.length > 1 ? named('Open {name}’s part', { name }) : t('Open in a tab')}
          </button>
        ))}
      <button className="button" disabled={!isReady} onClick={() => attempt(remix)}>
        <Shuffle /> {t('Remix', undefined, 'button that makes a remix')}
      </button>
    </>
  );
}

function OnePiece({ id, onBack, onOpened }: { id: string; onBack: () => void; onOpened: () => void }): ReactElement {
  const { role } = useRoom().you;
  const [piece, reload] = useApi('/pieces/{pieceId}', { path: { pieceId: id }, query: { role } });
  return (
    <>
      <div className="piece-heading">
        <button className="button quiet" autoFocus onClick={onBack}>
          <ArrowLeft /> {t('All pieces')}
        </button>
        {piece.state === 'ready' && (
          <h3>
            <Name>{piece.value.title}</Name>
          </h3>
        )}
      </div>
      {piece.state === 'ready' ? (
        <PieceView
          piece={piece.value}
          role={role}
          onRenamed={reload}
          onDeleted={onBack}
          actions={(shown) => <OpenButtons {...shown} onOpened={onOpened} />}
        />
      ) : (
        <Unready loaded={piece} />
      )}
    </>
  );
}

function AllPieces({ onChoose }: { onChoose: (piece: PieceSummary) => void }): ReactElement {
  const { you, room } = useRoom();
  const [pieces, reload] = useApi('/classes/{classId}/pieces', {
    path: { classId: room.classId },
    query: { role: you.role },
  });
  if (pieces.state !== 'ready') return <Unready loaded={pieces} />;
  return (
    <>
      <PieceList pieces={pieces.value} yourId={you.id} onChoose={onChoose} />
      {you.role === 'pupil' && <Bin role="pupil" onRestored={reload} />}
    </>
  );
}

export default function PiecesDialog({ onClose }: { onClose: () => void }): ReactElement {
  const [chosen, choose] = useState<PieceSummary>();
  return (
    <Dialog title={t('Pieces')} onClose={onClose} wide>
      {chosen ? (
        <OnePiece id={chosen.id} onBack={() => choose(undefined)} onOpened={onClose} />
      ) : (
        <AllPieces onChoose={choose} />
      )}
    </Dialog>
  );
}
