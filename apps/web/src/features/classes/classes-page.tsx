import { TITLE_LIMIT } from '@tutti/protocol';
import type { ClassSummary, RoomSummary } from '@tutti/protocol/schemas';
import { ListChecks, Music, Users } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { post } from '../../base/api/api.ts';
import { refresh, useApi } from '../../base/api/queries.ts';
import { Field, Form } from '../../base/controls/form.tsx';
import { Name } from '../../base/controls/name.tsx';
import { counted, dayOf } from '../../base/words/words.ts';
import { NotLoaded, TeacherPage } from '../accounts/index.ts';
import { Bin } from '../bin/index.ts';
import { RoomRow } from './room-row.tsx';
import './classes-page.css';

function ClassCard({ group, reload }: { group: ClassSummary; reload: () => void }): ReactElement {
  const { id, name, pupils, rooms, handedIn, binnedAt } = group;
  const path = { classId: id };
  const [, navigate] = useLocation();
  const makeRoom = async (fields: Record<string, string>): Promise<void> => {
    const room = await post('/classes/{classId}/rooms', { path, body: { name: fields.name ?? '' } });
    navigate(`/teach/rooms/${room.id}`);
  };
  const rowsOf = (listed: RoomSummary[]): ReactElement => (
    <ul className="room-rows">
      {listed.map((room) => (
        <RoomRow key={room.id} room={room} reload={reload} />
      ))}
    </ul>
  );
  const archived = rooms.filter((room) => room.archived);
  return (
    <section className="card class-card" aria-label={name}>
      <header>
        <h2>
          <Name>{name}</Name>
        </h2>
        <Link className="button quiet push" href={`/teach/classes/${id}/progress`}>
          <ListChecks /> Progress {handedIn > 0 && <span className="tag is-handedIn">{handedIn} handed in</span>}
        </Link>
        <Link className="button quiet" href={`/teach/classes/${id}/pieces`}>
          <Music /> Pieces
        </Link>
        <Link className="button quiet" href={`/teach/classes/${id}`}>
          <Users /> {counted(pupils, 'pupil')}
        </Link>
      </header>
      {binnedAt && (
        <div className="aside warns">
          <Form action="Keep it" onSubmit={() => post('/classes/{classId}', { path, body: {} }).then(reload)} inline>
            <p>Nobody has used this class for a long time, so it goes to the bin on {dayOf(binnedAt)}.</p>
          </Form>
        </div>
      )}
      {rooms.length === 0 && (
        <p className="muted">A room is where the class plays together. Make one for each lesson or project.</p>
      )}
      {rooms.length > archived.length && rowsOf(rooms.filter((room) => !room.archived))}
      {archived.length > 0 && (
        <details>
          <summary>Archived rooms ({archived.length})</summary>
          {rowsOf(archived)}
        </details>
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
  const [classes, reloadClasses] = useApi('/classes', {}, { refreshSeconds: 30 });
  if (classes.state !== 'ready') return <NotLoaded loaded={classes} />;

  function reload(): void {
    reloadClasses();
    void refresh('/bin');
  }
  const first = classes.value.length === 0;
  const cardsOf = (groups: ClassSummary[]): ReactNode =>
    groups.map((group) => <ClassCard key={group.id} group={group} reload={reload} />);
  // One that is about to go to the bin must be seen.
  const archived = classes.value.filter((group) => group.archived && !group.binnedAt);
  return (
    <TeacherPage title="Your classes">
      {cardsOf(classes.value.filter((group) => !archived.includes(group)))}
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
      {archived.length > 0 && (
        <details>
          <summary>Archived classes ({archived.length})</summary>
          <div className="form">{cardsOf(archived)}</div>
        </details>
      )}
      <Bin role="teacher" onRestored={reload} />
      <p className="muted">
        To plan with: <Link href="/teach/guides/first-lesson">A first lesson</Link> and{' '}
        <Link href="/teach/guides/term">A term</Link>.
      </p>
    </TeacherPage>
  );
}
