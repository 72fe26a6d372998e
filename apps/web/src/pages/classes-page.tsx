import { spacedCode, TITLE_LIMIT } from '@tutti/protocol';
import type { ClassSummary, RoomSummary, Teacher } from '@tutti/protocol/schemas';
import { QrCode } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { Link, Redirect, useLocation } from 'wouter';
import { post, useApi } from '../api.ts';
import { Field, Form } from '../ui/form.tsx';
import { JoinCard } from '../ui/join-card.tsx';
import { Brand, DeadEnd, Waiting } from '../ui/page.tsx';
import { counted } from '../words.ts';

function RoomRow({ room }: { room: RoomSummary }): ReactElement {
  const [showing, show] = useState(false);
  return (
    <li>
      <h3>{room.name}</h3>
      <button
        className="button quiet"
        aria-label={`Show the join code ${spacedCode(room.joinCode)}`}
        onClick={() => show(true)}
      >
        <QrCode /> <code>{spacedCode(room.joinCode)}</code>
      </button>
      <Link className="button primary" href={`/teach/rooms/${room.id}`} aria-label={`Open ${room.name}`}>
        Open
      </Link>
      {showing && <JoinCard roomName={room.name} joinCode={room.joinCode} onClose={() => show(false)} />}
    </li>
  );
}

function ClassCard({ id, name, pupils, rooms }: ClassSummary): ReactElement {
  const [, navigate] = useLocation();
  const makeRoom = async (fields: Record<string, string>): Promise<void> =>
    navigate(`/teach/rooms/${(await post<RoomSummary>(`/classes/${id}/rooms`, fields)).id}`);
  return (
    <section className="card class-card" aria-label={name}>
      <header>
        <h2>{name}</h2>
        <span className="muted">{counted(pupils, 'pupil')}</span>
      </header>
      {rooms.length === 0 ? (
        <p className="muted">A room is where the class plays together. Make one for each lesson or project.</p>
      ) : (
        <ul className="room-rows">
          {rooms.map((room) => (
            <RoomRow key={room.id} room={room} />
          ))}
        </ul>
      )}
      <Form action="Make room" onSubmit={makeRoom} inline>
        <Field
          label="New room"
          name="name"
          placeholder="First jam"
          maxLength={TITLE_LIMIT}
          autoFocus={rooms.length === 0}
        />
      </Form>
    </section>
  );
}

export function ClassesPage(): ReactElement {
  const [me] = useApi<Teacher>('/me');
  const [classes, reload] = useApi<ClassSummary[]>('/classes');
  const [, navigate] = useLocation();

  if (classes.state === 'loading') return <Waiting>Finding your classes…</Waiting>;
  if (classes.state === 'failed') {
    if (classes.error.status === 401) return <Redirect to="/sign-in" replace />;
    return (
      <DeadEnd title="Your classes could not be loaded" to="/teach" action="Try again">
        {classes.error.message}
      </DeadEnd>
    );
  }

  const first = classes.value.length === 0;
  return (
    <>
      <title>Your classes · Tutti</title>
      <header className="top-bar">
        <Brand to="/teach" />
        <span className="push muted">{me.state === 'ready' && me.value.name}</span>
        <button
          className="button quiet"
          onClick={() => void post('/sign-out', { role: 'teacher' }).then(() => navigate('/'))}
        >
          Sign out
        </button>
      </header>
      <main className="column-page">
        <h1>Your classes</h1>
        {classes.value.map((summary) => (
          <ClassCard key={summary.id} {...summary} />
        ))}
        <section className={first ? 'card' : 'card outline'}>
          {first && <p className="lead">Start by naming a class. Then make a room for it, and show pupils its code.</p>}
          <Form action="Make class" onSubmit={(fields) => post('/classes', fields).then(reload)} inline>
            <Field label="New class" name="name" placeholder="Year 8" maxLength={TITLE_LIMIT} autoFocus={first} />
          </Form>
        </section>
      </main>
    </>
  );
}
