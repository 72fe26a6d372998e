import { NAME_LIMIT } from '@tutti/protocol';
import { useState, type ReactElement } from 'react';
import { Link, useLocation } from 'wouter';
import { ApiError, post } from '../../base/api/api.ts';
import { useApi } from '../../base/api/queries.ts';
import type { Input } from '../../base/api/routes.ts';
import { CodeField, Field, Form } from '../../base/controls/form.tsx';
import { CardPage, DeadEnd, Waiting } from '../../base/controls/page.tsx';

export function JoinPage({ code }: { code: string }): ReactElement {
  const path = { code };
  const [invitation] = useApi('/join/{code}', { path });
  const [, navigate] = useLocation();
  /** A name that the class has already. */
  const [taken, setTaken] = useState<string>();

  if (invitation.state === 'loading') return <Waiting>Finding the room…</Waiting>;
  if (invitation.state === 'failed') {
    return (
      <DeadEnd title="That room was not found" action="Type a code">
        {invitation.error.message}
      </DeadEnd>
    );
  }

  const { roomId, roomName, className, knownAs, yoursToTeach } = invitation.value;
  const join = (body: Input<'post', '/join/{code}'>['body']): Promise<void> =>
    post('/join/{code}', { path, body }).then(() => navigate(`/rooms/${roomId}`));
  const joinByName = ({ name = '' }: Record<string, string>): Promise<void> =>
    join({ name }).catch((error: unknown) => {
      if (!(error instanceof ApiError && error.status === 401)) throw error;
      setTaken(name.trim());
    });

  if (taken !== undefined) {
    return (
      <CardPage
        key="secret"
        title={`Hello, ${taken}`}
        lead="To open your work on this computer, type your secret."
        footer={
          <>
            <button
              className="link"
              onClick={() => void join({ name: taken, namesake: true }).catch(() => setTaken(undefined))}
            >
              I am a different {taken}, and new here
            </button>
            <button className="link" onClick={() => setTaken(undefined)}>
              Back
            </button>
          </>
        }
      >
        <Form action="Open my work" onSubmit={({ secret }) => join({ name: taken, secret })}>
          <CodeField label="Your secret" name="secret" hint="It is on your card. If you have none, ask your teacher." />
        </Form>
      </CardPage>
    );
  }
  return (
    <CardPage
      title={roomName}
      lead={className}
      footer={yoursToTeach && <Link href={`/teach/rooms/${roomId}`}>Open this room as its teacher</Link>}
    >
      <Form action="Join" onSubmit={joinByName}>
        <Field
          label="Your name"
          name="name"
          defaultValue={knownAs ?? ''}
          hint={knownAs ? `Not ${knownAs}? Type your own name instead.` : 'Your first name is enough.'}
          maxLength={NAME_LIMIT}
          autoFocus
          autoComplete="off"
          spellCheck={false}
        />
      </Form>
    </CardPage>
  );
}
