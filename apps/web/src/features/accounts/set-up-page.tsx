import { LEAST_PASSWORD, NAME_LIMIT } from '@tutti/protocol';
import type { ReactElement } from 'react';
import { useLocation } from 'wouter';
import { post } from '../../base/api/api.ts';
import { useApi } from '../../base/api/queries.ts';
import { Field, Form } from '../../base/controls/form.tsx';
import { CardPage, Waiting } from '../../base/controls/page.tsx';
import { t } from '../../base/words/translate.ts';
import { SchoolButton } from '../school-sign-in/index.ts';
import { SpentLink } from './sign-in-page.tsx';

const PASSWORD = {
  name: 'password',
  type: 'password',
  autoComplete: 'new-password',
  minLength: LEAST_PASSWORD,
  hint: t('At least {count, plural, one {# character} other {# characters}}.', { count: LEAST_PASSWORD }),
};

/** Where a one-time link makes an account, or gives one a new password. */
export function SetUpPage({ token }: { token: string }): ReactElement {
  const [link] = useApi('/links/{token}', { path: { token } });
  const [, navigate] = useLocation();
  const goOn = (): void => navigate('/teach', { replace: true });
  const setPassword = ({ password = '' }: Record<string, string>): Promise<void> =>
    post('/password', { body: { token, password } }).then(goOn);
  const makeAccount = ({ name = '', email = '', password = '' }: Record<string, string>): Promise<void> =>
    post('/teachers', { body: { token, name, email, password } }).then(goOn);

  if (link.state === 'loading') return <Waiting>{t('Checking the link…')}</Waiting>;
  if (link.state === 'failed') return <SpentLink error={link.error} />;
  if (link.value.purpose === 'new-password') {
    return (
      <CardPage title={t('Choose a new password')}>
        <Form action={t('Use this password')} onSubmit={setPassword}>
          <Field label={t('New password')} {...PASSWORD} autoFocus />
        </Form>
      </CardPage>
    );
  }
  return (
    <CardPage title={t('Welcome to Tutti')} lead={t("Make your teacher's account. Pupils will not need one.")}>
      <Form action={t('Make my account')} onSubmit={makeAccount}>
        <Field
          label={t('Your name', undefined, 'a teacher’s')}
          name="name"
          hint={t('As your pupils know you.')}
          maxLength={NAME_LIMIT}
          autoFocus
        />
        <Field
          label={t('E-mail address')}
          name="email"
          type="email"
          autoComplete="username"
          hint={t('Only for signing in.')}
        />
        <Field label={t('Password')} {...PASSWORD} />
      </Form>
      <SchoolButton role="teacher" invitation={token} />
    </CardPage>
  );
}
