import type { ReactElement } from 'react';
import { useLocation } from 'wouter';
import { useApi } from '../../base/api/queries.ts';
import { named } from '../../base/controls/name.tsx';
import { NotLoaded, TeacherPage } from '../accounts/index.ts';
import { PieceList } from './piece-list.tsx';

export default function ClassPiecesPage({ classId }: { classId: string }): ReactElement {
  const path = { classId };
  const [group] = useApi('/classes/{classId}', { path });
  const [pieces] = useApi('/classes/{classId}/pieces', { path });
  const [, navigate] = useLocation();
  if (group.state !== 'ready') return <NotLoaded loaded={group} />;
  if (pieces.state !== 'ready') return <NotLoaded loaded={pieces} />;
  return (
    <TeacherPage title={named('Pieces of {name}', { name: group.value.name })}>
      <PieceList pieces={pieces.value} onChoose={({ id }) => navigate(`/teach/pieces/${id}`)} />
    </TeacherPage>
  );
}
