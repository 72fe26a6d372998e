import { TITLE_LIMIT } from '@tutti/protocol';
import type { ClassSummary, RoomSummary } from '@tutti/protocol/schemas';
import { ListChecks, Music, Users } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { post } from '../../base/api/api.ts';
import { refresh, useApi } from '../../base/api/queries.ts';
import { Field, Form } from '../../base/controls/form.tsx';
import { Name, rich } from '../../base/controls/name.tsx';
import { t } from '../../base/words/translate.ts';
import { dayOf } from '../../base/words/words.ts';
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
          <ListChecks /> {t('Progress')}{' '}
          {handedIn > 0 && (
            <span className="tag is-handedIn">{t('{count, number} handed in', { count: handedIn })}</span>
          )}
        </Link>
        <Link className="button quiet" href={`/teach/classes/${id}/pieces`}>
          <Music /> {t('Pieces')}
        </Link>
        <Link className="button quiet" href={`/teach/classes/${id}`}>
          <Users /> {t('{count, plural, one {# pupil} other {# pupils}}', { count: pupils })}
        </Link>
      </header>
      {binnedAt && (
        <div className="aside warns">
          <Form
            action={t('Keep it')}
            onSubmit={() => post('/classes/{classId}', { path, body: {} }).then(reload)}
            inline
          >
            <p>
              {t('Nobody has used this class for a long time, so it goes to the bin on {date}.', {
                date: dayOf(binnedAt),
              })}
            </p>
          </Form>
        </div>
      )}
      {rooms.length === 0 && (
        <p className="muted">{t('A room is where the class plays together. Make one for each lesson or project.')}</p>
      )}
      {rooms.length > archived.length && rowsOf(rooms.filter((room) => !room.archived))}
      {archived.length > 0 && (
        <details>
          <summary>{t('Archived rooms ({count, number})', { count: archived.length })}</summary>
          {rowsOf(archived)}
        </details>
      )}
      <Form action={t('Make room', undefined, 'create a room')} onSubmit={makeRoom} inline>
        <Field
          label={t('New room')}
          name="name"
          placeholder={t('First jam')}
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
    <TeacherPage title={t('Your classes')}>
      {cardsOf(classes.value.filter((group) => !archived.includes(group)))}
      <section className={first ? 'card' : 'card outline'}>
        {first && (
          <p className="lead">{t('Start by naming a class. Then make a room for it, and show pupils its code.')}</p>
        )}
        <Form
          action={t('Make class')}
          onSubmit={({ name = '' }) => post('/classes', { body: { name } }).then(reload)}
          inline
        >
          <Field
            label={t('New class')}
            name="name"
            placeholder={t('Year 8')}
            maxLength={TITLE_LIMIT}
            autoFocus={first}
          />
        </Form>
      </section>
      {archived.length > 0 && (
        <details>
          <summary>{t('Archived classes ({count, number})', { count: archived.length })}</summary>
          <div className="form">{cardsOf(archived)}</div>
        </details>
      )}
      <Bin role="teacher" onRestored={reload} />
      <p className="muted">
        {rich('To plan with: <lesson>A first lesson</lesson> and <term>A term</term>.', {
          lesson: (words) => <Link href="/teach/guides/first-lesson">{words}</Link>,
          term: (words) => <Link href="/teach/guides/term">{words}</Link>,
        })}
      </p>
    </TeacherPage>
  );
}
