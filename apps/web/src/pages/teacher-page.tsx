import type { Teacher } from '@tutti/protocol/schemas';
import type { ReactElement, ReactNode } from 'react';
import { Link, Redirect, useLocation } from 'wouter';
import { post, useApi, type Loaded } from '../api.ts';
import { Brand, DeadEnd, Waiting } from '../ui/page.tsx';

export function NotLoaded({ loaded }: { loaded: Exclude<Loaded<never>, { state: 'ready' }> }): ReactElement {
  if (loaded.state === 'loading') return <Waiting>Loading…</Waiting>;
  if (loaded.error.status === 401) return <Redirect to="/sign-in" replace />;
  return (
    <DeadEnd title="This page could not be loaded" to="/teach" action="Go to your classes">
      {loaded.error.message}
    </DeadEnd>
  );
}

/** The frame of the pages outside a room that are a teacher's. */
export function TeacherPage({ title, children }: { title: string; children: ReactNode }): ReactElement {
  const [me] = useApi<Teacher>('/me');
  const [, navigate] = useLocation();
  return (
    <>
      <title>{`${title} · Tutti`}</title>
      <header className="top-bar">
        <Brand to="/teach" />
        <Link className="button quiet" href="/teach">
          Classes
        </Link>
        <Link className="button quiet" href="/teach/colleagues">
          Teachers
        </Link>
        <span className="push muted">{me.state === 'ready' && me.value.name}</span>
        <button
          className="button quiet"
          onClick={() => void post('/sign-out', { role: 'teacher' }).then(() => navigate('/'))}
        >
          Sign out
        </button>
      </header>
      <main className="column-page">
        <h1>{title}</h1>
        {children}
      </main>
    </>
  );
}
