import { LEAST_PASSWORD, NAME_LIMIT } from '@tutti/protocol';
import type { ReactElement } from 'react';
import { useLocation } from 'wouter';
import { post, useApi } from '../api.ts';
import { Field, Form } from '../ui/form.tsx';
import { CardPage, Waiting } from '../ui/page.tsx';
import { SpentLink } from './sign-in-page.tsx';

export function SetUpPage({ token }: { token: string }): ReactElement {
  const [link] = useApi(`/links/${encodeURIComponent(token)}`);
  const [, navigate] = useLocation();

  if (link.state === 'loading') return <Waiting>Checking the link…</Waiting>;
  if (link.state === 'failed') return <SpentLink error={link.error} />;
  return (
    <CardPage title="Welcome to Tutti" lead="Make your teacher's account. Pupils will not need one.">
      <Form
        action="Make my account"
        onSubmit={(fields) => post('/teachers', { ...fields, token }).then(() => navigate('/teach', { replace: true }))}
      >
        <Field label="Your name" name="name" hint="As your pupils know you." maxLength={NAME_LIMIT} autoFocus />
        <Field label="E-mail address" name="email" type="email" autoComplete="username" hint="Only for signing in." />
        <Field
          label="Password"
          name="password"
          type="password"
          autoComplete="new-password"
          minLength={LEAST_PASSWORD}
          hint={`At least ${LEAST_PASSWORD} characters.`}
        />
      </Form>
    </CardPage>
  );
}
