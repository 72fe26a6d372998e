import { FolderOpen } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { refresh, useApi } from '../../base/api/queries.ts';
import { Dialog } from '../../base/controls/dialog.tsx';
import { Name, named } from '../../base/controls/name.tsx';
import { Unready } from '../../base/controls/unready.tsx';
import { t } from '../../base/words/translate.ts';
import { Bin } from '../bin/index.ts';
import { PieceList, PieceView, type Shown } from '../pieces/index.ts';

interface Props {
  pupil: { id: string; classId: string };
  onOpen: (code: string) => Promise<void>;
}

function OnePiece({ id, onOpen, onClose }: Pick<Props, 'onOpen'> & { id: string; onClose: () => void }): ReactElement {
  const [piece, reload] = useApi('/pieces/{pieceId}', { path: { pieceId: id }, query: { role: 'pupil' } });
  const openButtons = ({ version, attempt }: Shown): ReactNode =>
    version.parts.map(({ name, text }) => (
      <button key={name} className="button primary" onClick={() => attempt(() => onOpen(text))}>
        <FolderOpen /> {version.parts.length > 1 ? named('Open {name}’s part', { name }) : t('Open its code')}
      </button>
    ));
  return (
    <Dialog title={piece.state === 'ready' ? <Name>{piece.value.title}</Name> : t('Your piece')} onClose={onClose} wide>
      {piece.state === 'ready' ? (
        <PieceView piece={piece.value} role="pupil" onRenamed={reload} onDeleted={onClose} actions={openButtons} />
      ) : (
        <Unready loaded={piece} />
      )}
    </Dialog>
  );
}

export function MyPieces({ pupil, onOpen }: Props): ReactElement {
  const [pieces, reload] = useApi('/classes/{classId}/pieces', {
    path: { classId: pupil.classId },
    query: { role: 'pupil' },
  });
  const [chosen, choose] = useState<string>();
  if (pieces.state !== 'ready') return <Unready loaded={pieces} />;

  function close(): void {
    choose(undefined);
    reload();
    void refresh('/bin');
  }

  return (
    <>
      <PieceList
        pieces={pieces.value.filter(({ authors }) => authors.some(({ id }) => id === pupil.id))}
        onChoose={({ id }) => choose(id)}
      />
      <Bin role="pupil" onRestored={reload} />
      {chosen && <OnePiece id={chosen} onOpen={onOpen} onClose={close} />}
    </>
  );
}
