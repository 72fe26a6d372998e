import type { ReactElement } from 'react';
import { Link, useLocation } from 'wouter';
import { useApi } from '../../base/api/queries.ts';
import { Name } from '../../base/controls/name.tsx';
import { t } from '../../base/words/translate.ts';
import { NotLoaded, TeacherPage } from '../accounts/index.ts';
import { PieceView } from './piece-view.tsx';

/** A piece outside any room, for its class's teacher. */
export default function PiecePage({ pieceId }: { pieceId: string }): ReactElement {
  const [loaded, reload] = useApi('/pieces/{pieceId}', { path: { pieceId } });
  const [, navigate] = useLocation();
  if (loaded.state !== 'ready') return <NotLoaded loaded={loaded} />;
  const piece = loaded.value;
  const list = `/teach/classes/${piece.classId}/pieces`;
  return (
    <TeacherPage title={<Name>{piece.title}</Name>}>
      <section className="card" aria-label={t('The piece')}>
        <PieceView piece={piece} role="teacher" onRenamed={reload} onDeleted={() => navigate(list)} />
      </section>
      <Link href={list}>{t('All the class’s pieces')}</Link>
    </TeacherPage>
  );
}
