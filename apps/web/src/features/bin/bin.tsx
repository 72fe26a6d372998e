import { BIN_DAYS, type Role } from '@tutti/protocol';
import type { ReactElement } from 'react';
import { post } from '../../base/api/api.ts';
import { useApi } from '../../base/api/queries.ts';
import type { Reply } from '../../base/api/routes.ts';
import { Problem, useAttempt } from '../../base/controls/attempt.tsx';
import { Name } from '../../base/controls/name.tsx';
import { dayOf } from '../../base/words/words.ts';

type Item = Reply<'get', '/bin'>[number];

function restore({ kind, id, classId }: Item, role: Role): Promise<unknown> {
  switch (kind) {
    case 'class':
      return post('/classes/{classId}', { path: { classId }, body: { deleted: false } });
    case 'room':
      return post('/rooms/{roomId}', { path: { roomId: id }, body: { deleted: false } });
    case 'task':
      return post('/classes/{classId}/tasks/{taskId}/restore', { path: { classId, taskId: id } });
    case 'piece':
      return post('/pieces/{pieceId}/restore', { path: { pieceId: id }, query: { role } });
  }
}

/** It shows only when there is something in it. */
export function Bin({ role, onRestored }: { role: Role; onRestored: () => void }): ReactElement | undefined {
  const [items, reload] = useApi('/bin', { query: { role } });
  const [attempt, problem] = useAttempt();
  if (items.state !== 'ready' || items.value.length === 0) return undefined;
  return (
    <details className="form">
      <summary>Bin ({items.value.length})</summary>
      <p className="muted">What is deleted waits here for {BIN_DAYS} days.</p>
      <Problem>{problem}</Problem>
      <ul className="room-rows">
        {items.value.map((item) => (
          <li key={item.id}>
            <p className="grows">
              <Name>{item.name}</Name>{' '}
              <small>
                A {item.kind}. It goes for good on {dayOf(item.goesAt)}.
              </small>
            </p>
            <button
              className="button small"
              aria-label={`Bring back ${item.name}`}
              onClick={() => attempt(restore(item, role).then(reload).then(onRestored))}
            >
              Bring back
            </button>
          </li>
        ))}
      </ul>
    </details>
  );
}
