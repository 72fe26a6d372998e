import { Check, Copy, UserPlus } from 'lucide-react';
import { useState, type MouseEvent, type ReactElement, type ReactNode } from 'react';
import { post } from '../../base/api/api.ts';
import { useApi } from '../../base/api/queries.ts';
import { problemIn } from '../../base/controls/attempt.tsx';
import { Dialog } from '../../base/controls/dialog.tsx';
import { Field } from '../../base/controls/form.tsx';
import { Name, named } from '../../base/controls/name.tsx';
import { useOrigins } from '../../base/controls/use-origins.ts';
import { t } from '../../base/words/translate.ts';
import { NotLoaded, TeacherPage } from './teacher-page.tsx';

function LinkDialog({ title, url, onClose }: { title: ReactNode; url: string; onClose: () => void }): ReactElement {
  const [copied, setCopied] = useState(false);

  // The newer clipboard API does not exist on plain http.
  function copy({ currentTarget: button }: MouseEvent<HTMLButtonElement>): void {
    button.closest('dialog')?.querySelector('input')?.focus();
    setCopied(document.execCommand('copy'));
    button.focus();
  }

  return (
    <Dialog title={title} onClose={onClose}>
      <Field
        label={t('Send them this link')}
        name="link"
        value={url}
        hint={t('It works once, within seven days.')}
        readOnly
        onFocus={({ target }) => target.select()}
      />
      <footer>
        <button className="button primary" onClick={copy}>
          {copied ? <Check /> : <Copy />} {copied ? t('Copied') : t('Copy the link')}
        </button>
      </footer>
    </Dialog>
  );
}

export default function ColleaguesPage(): ReactElement {
  const [colleagues] = useApi('/teachers');
  const [origin] = useOrigins().origins;
  const [link, setLink] = useState<{ title: ReactNode; token: string }>();
  const [problem, setProblem] = useState<ReactNode>();
  if (colleagues.state !== 'ready') return <NotLoaded loaded={colleagues} />;

  const makeLink = (title: ReactNode, making: Promise<{ token: string }>): void =>
    void making.then(
      ({ token }) => {
        setProblem(undefined);
        setLink({ title, token });
      },
      (error: unknown) => setProblem(problemIn(error)),
    );

  return (
    <TeacherPage title={t('Teachers')}>
      {problem && (
        <p className="form-problem" role="alert">
          {problem}
        </p>
      )}
      <section className="card">
        <p className="muted">
          {t(
            'Each teacher sees only their own classes. To share one, open its page and choose “Teachers and settings”.',
          )}
        </p>
        <div className="button-row">
          <button className="button primary" onClick={() => makeLink(t('Invite a teacher'), post('/invitations'))}>
            <UserPlus /> {t('Invite a teacher')}
          </button>
        </div>
        <ul className="room-rows">
          {colleagues.value.map(({ id, name, email, isAdmin }) => (
            <li key={id}>
              <h2>
                <Name>{name}</Name>{' '}
                <small>
                  <Name>{email}</Name>
                  {isAdmin && `, ${t('administrator')}`}
                </small>
              </h2>
              <button
                className="button small"
                aria-label={t('Reset password for {name}', { name })}
                onClick={() =>
                  makeLink(
                    named('A new password for {name}', { name }),
                    post('/teachers/{teacherId}/password-link', { path: { teacherId: id } }),
                  )
                }
              >
                {t('Reset password')}
              </button>
            </li>
          ))}
        </ul>
      </section>
      {link && (
        <LinkDialog title={link.title} url={`${origin}/set-up/${link.token}`} onClose={() => setLink(undefined)} />
      )}
    </TeacherPage>
  );
}
