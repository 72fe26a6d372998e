import { useEffect, useState, type ReactElement } from 'react';
import { useLocation } from 'wouter';
import { get, post, type ApiError } from '../../base/api/api.ts';
import { Field, Form } from '../../base/controls/form.tsx';
import { Said } from '../../base/controls/name.tsx';
import { CardPage, DeadEnd, Waiting } from '../../base/controls/page.tsx';
import { t } from '../../base/words/translate.ts';
import { SchoolButton } from '../school-sign-in/index.ts';
import { LostPassword } from './lost-password.tsx';
import { RestoredNotice } from './restored-notice.tsx';

export function SignInPage(): ReactElement {
  const [, navigate] = useLocation();
  // A page that sent the teacher here may ask to have them back.
  const { next = '/teach' } = (history.state ?? {}) as { next?: string };
  return (
    <CardPage
      title={t('Teacher sign-in')}
      footer={
        <>
          {t('No account yet? A colleague can invite you.')} <LostPassword />
        </>
      }
    >
      <RestoredNotice />
      <Form
        action={t('Sign in')}
        onSubmit={({ email = '', password = '' }) =>
          post('/sign-in', { body: { email, password } }).then(() => navigate(next))
        }
      >
        <Field label={t('E-mail address')} name="email" type="email" autoComplete="username" autoFocus />
        <Field label={t('Password')} name="password" type="password" autoComplete="current-password" />
      </Form>
      <SchoolButton role="teacher" />
    </CardPage>
  );
}

export function SpentLink({ error }: { error: ApiError }): ReactElement {
  return (
    <DeadEnd title={t('This link did not work')} to="/teach" action={t('Sign in')}>
      <Said words={error} />
    </DeadEnd>
  );
}

export function LinkSignInPage({ token }: { token: string }): ReactElement {
  const [, navigate] = useLocation();
  const [error, setError] = useState<ApiError>();
  useEffect(() => {
    post('/sign-in/link', { body: { token } })
      // A second click on the link finds it used, but the first has signed this browser in.
      .catch((refusal: ApiError) => get('/me').catch(() => Promise.reject(refusal)))
      .then(() => navigate('/teach', { replace: true }), setError);
  }, [token, navigate]);
  return error ? <SpentLink error={error} /> : <Waiting>{t('Signing in…')}</Waiting>;
}
