import { useEffect, useRef, useState, type ReactElement } from 'react';
import { useLocation } from 'wouter';
import { post } from '../../base/api/api.ts';
import { Field, Form } from '../../base/controls/form.tsx';
import { CardPage, DeadEnd, Waiting } from '../../base/controls/page.tsx';
import { t } from '../../base/words/translate.ts';
import { messageOf } from '../../base/words/words.ts';
import { UNLINKED } from './unlinked.ts';

type Step = { at: 'checking' } | { at: 'password' } | { at: 'failed'; problem: string };

/** Where the school's provider sends the browser back to. */
export function SchoolReturnPage({ onPupilIn }: { onPupilIn: () => void }): ReactElement {
  const [, navigate] = useLocation();
  const [step, go] = useState<Step>({ at: 'checking' });
  const hasAsked = useRef(false);

  useEffect(() => {
    async function finish(): Promise<void> {
      const { name, code } = await post('/school-sign-in/finish', { body: { query: location.search } });
      if (code === undefined) return name ? navigate('/teach', { replace: true }) : go({ at: 'password' });
      if (!name) return navigate(`/join/${encodeURIComponent(code)}`, { replace: true, state: UNLINKED });
      const { roomId } = await post('/join/{code}', { path: { code }, body: { name, shared: true } });
      onPupilIn();
      navigate(`/rooms/${roomId}`, { replace: true });
    }
    // The provider's answer can be used only once.
    if (hasAsked.current) return;
    hasAsked.current = true;
    finish().catch((error: unknown) => go({ at: 'failed', problem: messageOf(error) }));
  }, [navigate, onPupilIn]);

  if (step.at === 'checking') return <Waiting>{t('Signing in…')}</Waiting>;
  if (step.at === 'failed') return <DeadEnd title={t('You are not signed in')}>{step.problem}</DeadEnd>;
  return (
    <CardPage
      title={t('One more step, this once')}
      lead={t('Type your Tutti password, to link your school account to your classes.')}
      footer={t('New to Tutti? Ask a colleague for an invitation, and use your school account on that page.')}
    >
      <Form
        action={t('Link my accounts')}
        onSubmit={({ email = '', password = '' }) =>
          post('/school-sign-in/link/teacher', { body: { email, password } }).then(() =>
            navigate('/teach', { replace: true }),
          )
        }
      >
        <Field label={t('E-mail address in Tutti')} name="email" type="email" autoComplete="username" autoFocus />
        <Field label={t('Tutti password')} name="password" type="password" autoComplete="current-password" />
      </Form>
    </CardPage>
  );
}
