import { useState, type ReactElement } from 'react';
import { post } from '../../base/api/api.ts';
import { useApi } from '../../base/api/queries.ts';
import { t } from '../../base/words/translate.ts';
import { messageOf } from '../../base/words/words.ts';

export function LostPassword(): ReactElement {
  const [computer] = useApi('/this-computer');
  const [outcome, setOutcome] = useState<string>();
  if (computer.state !== 'ready' || !computer.value.runsTutti)
    return <>{t('Lost your password? Ask whoever made the first account.')}</>;

  const openLink = (): void =>
    void post('/this-computer/new-password').then(
      () => setOutcome(t('A page for a new password has opened in this computer’s usual browser.')),
      (error: unknown) => setOutcome(messageOf(error)),
    );

  return (
    <>
      {t('Lost the first account’s password?')}{' '}
      <button className="link" onClick={openLink}>
        {t('Choose a new password')}
      </button>{' '}
      <span role="status">{outcome}</span>
    </>
  );
}
