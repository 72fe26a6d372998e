import { NAME_LIMIT } from '@tutti/protocol';
import type { Invitation } from '@tutti/protocol/schemas';
import type { ReactElement } from 'react';
import { Link, useLocation } from 'wouter';
import { post, useApi } from '../api.ts';
import { Field, Form } from '../ui/form.tsx';
import { CardPage, DeadEnd, Waiting } from '../ui/page.tsx';

export function JoinPage({ code }: { code: string }): ReactElement {
  const path = `/join/${encodeURIComponent(code)}`;
  const [invitation] = useApi<Invitation>(path);
  const [, navigate] = useLocation();

  if (invitation.state === 'loading') return <Waiting>Finding the room…</Waiting>;
  if (invitation.state === 'failed') {
    return (
      <DeadEnd title="That room was not found" action="Type a code">
        {invitation.error.message}
      </DeadEnd>
    );
  }

  const { roomId, roomName, className, knownAs, yoursToTeach } = invitation.value;
  return (
    <CardPage
      title={roomName}
      lead={className}
      footer={yoursToTeach && <Link href={`/teach/rooms/${roomId}`}>Open this room as its teacher</Link>}
    >
      <Form action="Join" onSubmit={(fields) => post(path, fields).then(() => navigate(`/rooms/${roomId}`))}>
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
