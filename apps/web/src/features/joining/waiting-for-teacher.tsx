import { useEffect, useEffectEvent, type ReactElement } from 'react';
import { ApiError, post, remove } from '../../base/api/api.ts';
import type { Reply } from '../../base/api/routes.ts';
import { named } from '../../base/controls/name.tsx';
import { CardPage } from '../../base/controls/page.tsx';
import { t } from '../../base/words/translate.ts';
import { messageOf } from '../../base/words/words.ts';
import { Pictures } from './pictures.tsx';

export type OwnAsk = Reply<'post', '/join/{code}/asks'>;

const ASK_EVERY_MS = 1000;

interface Props {
  ask: OwnAsk;
  name: string;
  shared: boolean;
  onAllowed: () => void;
  /** With the reason, unless the pupil has given up. */
  onEnded: (reason?: string) => void;
}

export function WaitingForTeacher({ ask: { token, pictures }, name, shared, onAllowed, onEnded }: Props): ReactElement {
  const askAgain = useEffectEvent(async (): Promise<boolean> => {
    try {
      const { state } = await post('/asks/{token}', { path: { token }, body: { shared } });
      if (state === 'allowed') onAllowed();
      if (state === 'refused') onEnded(t('Your teacher said no. Check your name, or put your hand up.'));
      return state === 'waiting';
    } catch (error) {
      const mayPass = error instanceof ApiError && error.mayPass;
      if (!mayPass) onEnded(messageOf(error));
      return mayPass;
    }
  });
  useEffect(() => {
    let wanted = true;
    const later = (): void =>
      void setTimeout(() => wanted && void askAgain().then((waiting) => waiting && later()), ASK_EVERY_MS);
    later();
    return () => void (wanted = false);
  }, [token]);

  function giveUp(): void {
    remove('/asks/{token}', { path: { token } }).catch(() => undefined);
    onEnded();
  }

  return (
    <CardPage
      title={t('Show your teacher')}
      lead={named('Your teacher sees these two pictures beside the name {name}.', { name })}
    >
      <Pictures pictures={pictures} />
      <p className="muted" role="status">
        {t('Waiting for your teacher to let you in…')}
      </p>
      <button className="button" autoFocus onClick={giveUp}>
        {t('Back')}
      </button>
    </CardPage>
  );
}
