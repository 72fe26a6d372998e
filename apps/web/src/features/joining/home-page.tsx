import type { ReactElement } from 'react';
import { Link, useLocation } from 'wouter';
import { get } from '../../base/api/api.ts';
import { CodeField, Form } from '../../base/controls/form.tsx';
import { CardPage } from '../../base/controls/page.tsx';

export function HomePage(): ReactElement {
  const [, navigate] = useLocation();

  async function findRoom({ code = '' }: Record<string, string>): Promise<void> {
    const bare = code.replace(/[^\p{L}\p{N}]/gu, '').toUpperCase() || '-';
    await get('/join/{code}', { path: { code: bare } });
    navigate(`/join/${encodeURIComponent(bare)}`);
  }

  return (
    <CardPage
      title="Make music together"
      lead="Write your part in code, and hear the whole class play in time."
      footer={
        <>
          <Link href="/alone">Try it on your own</Link>
          <Link href="/teach">I am a teacher</Link>
        </>
      }
    >
      <Form action="Find my room" onSubmit={findRoom}>
        <CodeField label="Room code" name="code" hint="Your teacher has it on the board." />
      </Form>
    </CardPage>
  );
}
