import { spacedCode } from '@tutti/classroom';
import { BIN_DAYS, TITLE_LIMIT } from '@tutti/protocol';
import type { RoomSummary } from '@tutti/protocol/schemas';
import { Ellipsis, QrCode } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { Link } from 'wouter';
import { post } from '../../base/api/api.ts';
import type { Input } from '../../base/api/routes.ts';
import { Problem, useAttempt } from '../../base/controls/attempt.tsx';
import { Confirmation } from '../../base/controls/confirmation.tsx';
import { JoinCard } from '../../base/controls/join-card.tsx';
import { Menu } from '../../base/controls/menu.tsx';
import { Name, named } from '../../base/controls/name.tsx';
import { RenameDialog } from '../../base/controls/rename-dialog.tsx';
import { t } from '../../base/words/translate.ts';

export function RoomRow({ room, reload }: { room: RoomSummary; reload: () => void }): ReactElement {
  const { id, name, joinCode, closed, archived } = room;
  const [dialog, open] = useState<'join' | 'rename' | 'delete'>();
  const [attempt, problem] = useAttempt();
  const close = (): void => open(undefined);
  const change = (body: Input<'post', '/rooms/{roomId}'>['body']): Promise<void> =>
    post('/rooms/{roomId}', { path: { roomId: id }, body }).then(reload);
  return (
    <li>
      <h3>
        <Name>{name}</Name>
      </h3>
      {closed ? (
        <span className="tag">{t('Closed', undefined, 'state of a room')}</span>
      ) : (
        <button
          className="button quiet"
          aria-label={t('Show the join code {joinCode}', { joinCode: spacedCode(joinCode) })}
          onClick={() => open('join')}
        >
          <QrCode /> <code translate="no">{spacedCode(joinCode)}</code>
        </button>
      )}
      <Link
        className={closed ? 'button' : 'button primary'}
        href={`/teach/rooms/${id}`}
        aria-label={closed ? t('Look into {name}', { name }) : t('Open {name}', { name })}
      >
        {closed ? t('Look in') : t('Open')}
      </Link>
      <Menu label={t('More for {name}', { name })} icon={<Ellipsis />}>
        <button className="button quiet" onClick={() => attempt(change({ closed: !closed }))}>
          {closed ? t('Let pupils in again') : t('Close it to pupils')}
        </button>
        <button className="button quiet" onClick={() => open('rename')}>
          {t('Rename it')}
        </button>
        <button className="button quiet" onClick={() => attempt(change({ archived: !archived }))}>
          {archived ? t('Take it out of the archive') : t('Archive it')}
        </button>
        <button className="button quiet" onClick={() => open('delete')}>
          {t('Delete it')}
        </button>
      </Menu>
      <Problem>{problem}</Problem>
      {dialog === 'join' && (
        <JoinCard
          roomName={name}
          joinCode={joinCode}
          closed={closed}
          onOpen={() => attempt(change({ closed: false }))}
          onClose={close}
        />
      )}
      {dialog === 'rename' && (
        <RenameDialog name={name} limit={TITLE_LIMIT} rename={(name) => change({ name })} onClose={close} />
      )}
      {dialog === 'delete' && (
        <Confirmation
          title={named('Delete {name}?', { name })}
          consequence={t(
            'It waits in the bin for {days, plural, one {# day} other {# days}}. Then its jams go, and the code that pupils wrote in it goes from their work. Their pieces stay. To keep it all, archive the room instead.',
            { days: BIN_DAYS },
          )}
          action={t('Delete it')}
          act={() => change({ deleted: true })}
          onClose={close}
        />
      )}
    </li>
  );
}
