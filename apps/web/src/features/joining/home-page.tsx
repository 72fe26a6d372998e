import { isSecret } from '@tutti/classroom';
import { Suspense, useEffect, type ReactElement } from 'react';
import { Link, useLocation } from 'wouter';
import { ApiError, get, post } from '../../base/api/api.ts';
import { useApi } from '../../base/api/queries.ts';
import { PanelBoundary } from '../../base/controls/error-boundary.tsx';
import { CodeField, Form } from '../../base/controls/form.tsx';
import { CardPage } from '../../base/controls/page.tsx';
import { t } from '../../base/words/translate.ts';
import { HomePiece } from '../shelf/index.ts';
import { forgetPresence, notePresence } from './presence.ts';

export function HomePage(): ReactElement {
  const [, navigate] = useLocation();
  const [me] = useApi('/pupil/me');
  // Whoever starts from this page may be the next child at the computer.
  useEffect(forgetPresence, []);

  async function openWithSecret(secret: string): Promise<void> {
    await post('/sign-in/secret', { body: { secret, shared: true } });
    notePresence();
    navigate('/me');
  }

  async function findRoom({ code = '' }: Record<string, string>): Promise<void> {
    if (isSecret(code)) return openWithSecret(code);
    const bare = code.replace(/[^\p{L}\p{N}]/gu, '').toUpperCase() || '-';
    try {
      await get('/join/{code}', { path: { code: bare } });
      navigate(`/join/${encodeURIComponent(bare)}`);
    } catch (error) {
      if (!(error instanceof ApiError && error.status === 404)) throw error;
      // The secret on an older card has the form of a room's code.
      await openWithSecret(bare).catch(() => Promise.reject(error));
    }
  }

  return (
    <CardPage
      title={t('Make music together')}
      lead={t('Write your part in code, and hear the whole class play in time.')}
      beside={
        <PanelBoundary>
          <Suspense>
            <HomePiece />
          </Suspense>
        </PanelBoundary>
      }
      footer={
        <>
          {me.state === 'ready' && <Link href="/me">{t('My work')}</Link>}
          <Link href="/alone">{t('Try it on your own')}</Link>
          <Link href="/teach">{t('I am a teacher')}</Link>
        </>
      }
    >
      <Form action={t('Find my room')} onSubmit={findRoom}>
        <CodeField
          label={t('Room code')}
          name="code"
          hint={t('It is on the board. The secret on your card works here too.')}
        />
      </Form>
    </CardPage>
  );
}
