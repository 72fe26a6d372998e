import { BIN_DAYS, type Role } from '@tutti/protocol';
import type { ReactElement } from 'react';
import { post } from '../../base/api/api.ts';
import { useApi } from '../../base/api/queries.ts';
import type { Reply } from '../../base/api/routes.ts';
import { Problem, useAttempt } from '../../base/controls/attempt.tsx';
import { Name } from '../../base/controls/name.tsx';
import { t } from '../../base/words/translate.ts';
import { dayOf } from '../../base/words/words.ts';

type Item = Reply<'get', '/bin'>[number];

const KIND_WORDS: Record<Item['kind'], string> = {
  class: t('A class.'),
  room: t('A room.'),
  task: t('A task.'),
  piece: t('A piece.'),
};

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
      <summary>{t('Bin ({count, number})', { count: items.value.length })}</summary>
      <p className="muted">
        {t('What is deleted waits here for {days, plural, one {# day} other {# days}}.', { days: BIN_DAYS })}
      </p>
      <Problem>{problem}</Problem>
      <ul className="room-rows">
        {items.value.map((item) => (
          <li key={item.id}>
            <p className="grows">
              <Name>{item.name}</Name>{' '}
              <small>
                {KIND_WORDS[item.kind]} {t('It goes for good on {date}.', { date: dayOf(item.goesAt) })}
              </small>
            </p>
            <button
              className="button small"
              aria-label={t('Bring back {name}', { name: item.name })}
              onClick={() => attempt(restore(item, role).then(reload).then(onRestored))}
            >
              {t('Bring back')}
            </button>
          </li>
        ))}
      </ul>
    </details>
  );
}
