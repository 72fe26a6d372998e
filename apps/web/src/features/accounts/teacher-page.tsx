import { TriangleAlert } from 'lucide-react';
import { useEffect, useRef, useState, type ReactElement, type ReactNode } from 'react';
import { Link, Redirect, useLocation } from 'wouter';
import { post } from '../../base/api/api.ts';
import { useApi, type Loaded } from '../../base/api/queries.ts';
import { LanguageButton } from '../../base/controls/language-choice.tsx';
import { Name, plainText, Said } from '../../base/controls/name.tsx';
import { Brand, DeadEnd, Waiting } from '../../base/controls/page.tsx';
import { t } from '../../base/words/translate.ts';
import { messageOf } from '../../base/words/words.ts';
import { RestoredNotice } from './restored-notice.tsx';

export function NotLoaded({ loaded }: { loaded: Exclude<Loaded<never>, { state: 'ready' }> }): ReactElement {
  if (loaded.state === 'loading') return <Waiting>{t('Loading…')}</Waiting>;
  if (loaded.error.status === 401) return <Redirect to="/sign-in" replace />;
  const mayPass = loaded.error.status === 0 || loaded.error.status >= 500;
  const way = mayPass
    ? { to: location.href, action: t('Try again') }
    : { to: '/teach', action: t('Go to your classes') };
  return (
    <DeadEnd title={t('This page could not be loaded')} {...way}>
      <Said words={loaded.error} />
    </DeadEnd>
  );
}

/** It is marked when something is wrong, since few teachers would look otherwise. */
function AdministrationLink(): ReactElement {
  const [status] = useApi('/administration');
  const folder = status.state === 'ready' && status.value.folder;
  const needsALook = folder && (folder.disk !== 'ok' || folder.problems.length > 0);
  return (
    <Link className="button quiet" href="/teach/administration">
      {t('Administration')} {needsALook && <TriangleAlert className="bad" role="img" aria-label={t('needs a look')} />}
    </Link>
  );
}

/** The frame of the pages outside a room that are a teacher's. */
export function TeacherPage({ title, children }: { title: ReactNode; children: ReactNode }): ReactElement {
  const [me] = useApi('/me');
  const [, navigate] = useLocation();
  const [problem, setProblem] = useState<string>();
  const heading = useRef<HTMLHeadingElement>(null);
  // The link that led here has gone, and a screen reader would not be told that this is a new page.
  useEffect(() => {
    if (document.activeElement === document.body) heading.current?.focus();
  }, []);

  const signOut = (): void =>
    void post('/sign-out', { body: { role: 'teacher' } }).then(
      () => navigate('/'),
      (error: unknown) => setProblem(t('You are still signed in. {reason}', { reason: messageOf(error) })),
    );

  return (
    <>
      <title>{`${plainText(title)} · Tutti`}</title>
      <header className="top-bar">
        <Brand to="/teach" />
        <Link className="button quiet" href="/teach">
          {t('Classes')}
        </Link>
        <Link className="button quiet" href="/teach/competitions">
          {t('Competitions')}
        </Link>
        <Link className="button quiet" href="/teach/colleagues">
          {t('Teachers')}
        </Link>
        {me.state === 'ready' && me.value.isAdmin && <AdministrationLink />}
        <Link className="button quiet" href="/teach/guides/term">
          {t('Guides')}
        </Link>
        <span className="push muted">{me.state === 'ready' && <Name>{me.value.name}</Name>}</span>
        <LanguageButton />
        <button className="button quiet" onClick={signOut}>
          {t('Sign out')}
        </button>
      </header>
      <main className="column-page">
        <RestoredNotice />
        <h1 ref={heading} tabIndex={-1}>
          {title}
        </h1>
        {problem && (
          <p className="form-problem" role="alert">
            {problem}
          </p>
        )}
        {children}
      </main>
    </>
  );
}
