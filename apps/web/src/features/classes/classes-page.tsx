import { spacedCode } from '@tutti/classroom';
import { TITLE_LIMIT } from '@tutti/protocol';
import type { ClassSummary, RoomSummary } from '@tutti/protocol/schemas';
import { Music, QrCode, Users } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { Link, useLocation } from 'wouter';
import { post } from '../../base/api/api.ts';
import { useApi } from '../../base/api/queries.ts';
import { Field, Form } from '../../base/controls/form.tsx';
import { JoinCard } from '../../base/controls/join-card.tsx';
import { counted } from '../../base/words/words.ts';
import { NotLoaded, TeacherPage } from '../accounts/index.ts';
import './classes-page.css';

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
  const makeRoom = async (fields: Record<string, string>): Promise<void> => {
    const room = await post('/classes/{classId}/rooms', { path: { classId: id }, body: { name: fields.name ?? '' } });
    navigate(`/teach/rooms/${room.id}`);
  };
  return (
    <section className="card class-card" aria-label={name}>
      <header>
        <h2>{name}</h2>
        <Link className="button quiet push" href={`/teach/classes/${id}/pieces`}>
          <Music /> Pieces
        </Link>
        <Link className="button quiet" href={`/teach/classes/${id}`}>
          <Users /> {counted(pupils, 'pupil')}
        </Link>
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
  const [classes, reload] = useApi('/classes');
  if (classes.state !== 'ready') return <NotLoaded loaded={classes} />;

  const first = classes.value.length === 0;
  return (
    <TeacherPage title="Your classes">
      {classes.value.map((summary) => (
        <ClassCard key={summary.id} {...summary} />
      ))}
      <section className={first ? 'card' : 'card outline'}>
        {first && <p className="lead">Start by naming a class. Then make a room for it, and show pupils its code.</p>}
        <Form
          action="Make class"
          onSubmit={({ name = '' }) => post('/classes', { body: { name } }).then(reload)}
          inline
        >
          <Field label="New class" name="name" placeholder="Year 8" maxLength={TITLE_LIMIT} autoFocus={first} />
        </Form>
      </section>
    </TeacherPage>
  );
}
