import { School } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { post } from '../../base/api/api.ts';
import { useApi } from '../../base/api/queries.ts';
import type { Input } from '../../base/api/routes.ts';
import { Problem } from '../../base/controls/attempt.tsx';
import { rich } from '../../base/controls/name.tsx';
import { t } from '../../base/words/translate.ts';
import { messageOf } from '../../base/words/words.ts';

/** Shows nothing unless the school has turned this on for the role. */
export function SchoolButton(wish: Input<'post', '/school-sign-in/begin'>['body']): ReactElement | null {
  const [offer] = useApi('/school-sign-in');
  const [problem, setProblem] = useState<string>();
  if (offer.state !== 'ready' || !offer.value[wish.role]) return null;
  const { origin } = offer.value;

  // The provider sends the browser back to one address only, and a sign-in must end where it began.
  if (origin !== location.origin) {
    return (
      <a href={`${origin}${location.pathname}`}>
        {rich('To use your school account, go to {address}', { address: <span translate="no">{origin}</span> })}
      </a>
    );
  }

  const begin = (): void =>
    void post('/school-sign-in/begin', { body: wish }).then(
      ({ url }) => location.assign(url),
      (error: unknown) => setProblem(messageOf(error)),
    );
  return (
    <>
      <button className="button large" onClick={begin}>
        <School /> {t('Use my school account')}
      </button>
      <Problem>{problem}</Problem>
    </>
  );
}
