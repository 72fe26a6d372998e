import { NAME_LIMIT } from '@tutti/protocol';
import { Hand } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { ApiError, post } from '../../base/api/api.ts';
import { useApi } from '../../base/api/queries.ts';
import type { Input } from '../../base/api/routes.ts';
import { Problem } from '../../base/controls/attempt.tsx';
import { Field, Form } from '../../base/controls/form.tsx';
import { Name, named, Said } from '../../base/controls/name.tsx';
import { CardPage, DeadEnd, Waiting } from '../../base/controls/page.tsx';
import { t } from '../../base/words/translate.ts';
import { hasUnlinkedAccount, linkPupil, SchoolButton } from '../school-sign-in/index.ts';
import { notePresence } from './presence.ts';
import { RememberMe } from './remember-me.tsx';
import { WaitingForTeacher, type OwnAsk } from './waiting-for-teacher.tsx';
import './joining.css';

/** After the first, each step is about a name that the class has already. */
type Step =
  | { at: 'name' }
  | { at: 'taken'; name: string; problem?: ReactNode }
  | { at: 'initial'; name: string }
  | { at: 'asking'; name: string; ask: OwnAsk };

export function JoinPage({ code }: { code: string }): ReactElement {
  const path = { code };
  const [invitation] = useApi('/join/{code}', { path });
  const [, navigate] = useLocation();
  const [step, go] = useState<Step>({ at: 'name' });
  const [remember, setRemember] = useState(false);

  if (invitation.state === 'loading') return <Waiting>{t('Finding the room…')}</Waiting>;
  if (invitation.state === 'failed') {
    const { status } = invitation.error;
    return (
      <DeadEnd
        title={status === 403 ? t('That room is closed') : t('That room was not found')}
        action={t('Type a code')}
      >
        <Said words={invitation.error} />
      </DeadEnd>
    );
  }

  const { roomId, roomName, className, yoursToTeach } = invitation.value;
  function enter(): void {
    notePresence();
    if (hasUnlinkedAccount()) void linkPupil();
    navigate(`/rooms/${roomId}`);
  }
  const join = (body: Input<'post', '/join/{code}'>['body']): Promise<void> =>
    post('/join/{code}', { path, body: { ...body, shared: !remember } }).then(enter);
  const joinByName = ({ name = '' }: Record<string, string>): Promise<void> =>
    join({ name }).catch((error: unknown) => {
      if (!(error instanceof ApiError && error.status === 401)) throw error;
      go({ at: 'taken', name: name.trim() });
    });
  const back = (
    <button className="link" onClick={() => go({ at: 'name' })}>
      {t('Back')}
    </button>
  );

  if (step.at === 'name') {
    return (
      <CardPage
        title={<Name>{roomName}</Name>}
        lead={<Name>{className}</Name>}
        footer={yoursToTeach && <Link href={`/teach/rooms/${roomId}`}>{t('Open this room as its teacher')}</Link>}
      >
        <Form action={t('Join')} onSubmit={joinByName}>
          <Field
            label={t('Your name')}
            name="name"
            hint={
              hasUnlinkedAccount()
                ? t('Your school account worked. Tell us your first name, just this once.')
                : t('Your first name is enough.')
            }
            maxLength={NAME_LIMIT}
            autoFocus
            autoComplete="off"
            spellCheck={false}
          />
        </Form>
        <RememberMe checked={remember} onChange={setRemember} />
        {!hasUnlinkedAccount() && <SchoolButton role="pupil" code={code} />}
      </CardPage>
    );
  }

  const { name } = step;
  if (step.at === 'asking')
    return (
      <WaitingForTeacher
        ask={step.ask}
        name={name}
        shared={!remember}
        onAllowed={enter}
        onEnded={(problem) => go({ at: 'taken', name, problem })}
      />
    );
  if (step.at === 'initial') {
    return (
      <CardPage
        key="initial"
        title={named('Another {name}!', { name })}
        lead={t('Add a letter, so that everyone can tell you apart.')}
        footer={back}
      >
        <Form action={t('Join')} onSubmit={({ initial }) => join({ name, initial })}>
          <Field
            label={t('First letter of your last name')}
            name="initial"
            maxLength={20}
            autoFocus
            autoComplete="off"
            spellCheck={false}
          />
        </Form>
      </CardPage>
    );
  }

  const askTeacher = (): void =>
    void post('/join/{code}/asks', { path, body: { name } }).then(
      (ask) => go({ at: 'asking', name, ask }),
      (error: ApiError) => go({ at: 'taken', name, problem: <Said words={error} /> }),
    );
  return (
    <CardPage
      key="taken"
      title={named('Hello, {name}', { name })}
      lead={t('Welcome back. Show that it is you, and your work opens.')}
      footer={
        <>
          <button className="link" onClick={() => go({ at: 'initial', name })}>
            {named('I am a different {name}, and new here', { name })}
          </button>
          {back}
        </>
      }
    >
      <button className="button large primary" autoFocus onClick={askTeacher}>
        <Hand /> {t('Ask my teacher')}
      </button>
      <Problem>{step.problem}</Problem>
      <Form action={t('Open my work')} onSubmit={({ secret }) => join({ name, secret })} inline>
        <Field
          label={t('Your secret')}
          name="secret"
          placeholder={t('If you have a card')}
          maxLength={24}
          autoComplete="off"
          spellCheck={false}
        />
      </Form>
    </CardPage>
  );
}
