import type { PupilSummary } from '@tutti/protocol/schemas';
import { NAME_LIMIT } from '@tutti/protocol';
import type { ClassDetail, SecretCard } from '@tutti/protocol/schemas';
import { KeyRound, UserPlus } from 'lucide-react';
import { useRef, useState, type ReactElement, type ReactNode } from 'react';
import { post, remove, urlOf } from '../../base/api/api.ts';
import { Problem, useAttempt } from '../../base/controls/attempt.tsx';
import { Confirmation } from '../../base/controls/confirmation.tsx';
import { Name, named } from '../../base/controls/name.tsx';
import { RenameDialog } from '../../base/controls/rename-dialog.tsx';
import { t } from '../../base/words/translate.ts';
import { ClassListDialog } from '../class-lists/index.ts';
import { MergeDialog } from './merge-dialog.tsx';
import { SecretCards } from './secret-cards.tsx';

export function ClassPupils({ group, reload }: { group: ClassDetail; reload: () => void }): ReactElement {
  const path = { classId: group.id };
  const [cards, setCards] = useState<SecretCard[]>([]);
  const [dialog, open] = useState<ReactElement>();
  const [attempt, problem] = useAttempt();
  const firstButton = useRef<HTMLButtonElement>(null);
  const without = group.pupils.filter(({ hasSecret }) => !hasSecret);
  const close = (): void => open(undefined);
  const pathOf = ({ id }: PupilSummary): { classId: string; pupilId: string } => ({ ...path, pupilId: id });

  function putCardsAway(): void {
    setCards([]);
    firstButton.current?.focus();
  }

  function showCards(made: SecretCard[]): void {
    setCards((shown) => [...made, ...shown.filter((card) => !made.some(({ id }) => id === card.id))]);
    close();
    reload();
  }
  const issue = (pupils: PupilSummary[]): Promise<void> =>
    post('/classes/{classId}/secrets', { path, body: { pupils: pupils.map(({ id }) => id) } }).then(showCards);

  function newSecrets(pupils: PupilSummary[], title: ReactNode): void {
    if (!pupils.some(({ hasSecret }) => hasSecret)) return attempt(issue(pupils));
    open(
      <Confirmation
        title={title}
        consequence={t(
          'The old secret stops working, and any computer that remembers it will ask for the new one. No work is lost.',
        )}
        action={t('Replace it')}
        act={() => issue(pupils)}
        onClose={close}
      />,
    );
  }
  const askToRename = (pupil: PupilSummary): void =>
    open(
      <RenameDialog
        name={pupil.name}
        limit={NAME_LIMIT}
        rename={(name) =>
          post('/classes/{classId}/pupils/{pupilId}', { path: pathOf(pupil), body: { name } }).then(reload)
        }
        onClose={close}
      />,
    );
  const askToErase = (pupil: PupilSummary): void =>
    open(
      <Confirmation
        title={named('Erase {name}?', { name: pupil.name })}
        consequence={t(
          'This deletes the pupil at once, with all their code, pieces, sounds and tasks. Bandmates keep their own parts. It cannot be undone, so export first if you want a copy.',
        )}
        action={named('Erase {name}', { name: pupil.name })}
        act={() => remove('/classes/{classId}/pupils/{pupilId}', { path: pathOf(pupil) }).then(reload)}
        onClose={close}
      />,
    );

  return (
    <>
      {cards.length > 0 && <SecretCards className={group.name} cards={cards} onDone={putCardsAway} />}
      <Problem>{problem}</Problem>
      <section className="card" aria-label={t('Pupils')}>
        <p className="muted">
          {t(
            'Pupils simply join with a room’s code and their name. On another computer they ask you, and you let them in with one press. With a secret on a card they need not ask.',
          )}
        </p>
        <div className="button-row">
          <button
            ref={firstButton}
            className="button primary"
            onClick={() => open(<ClassListDialog group={group} onMade={showCards} onClose={close} />)}
          >
            <UserPlus /> {t('Add pupils from a list')}
          </button>
          {group.pupils.length > 0 && (
            <button
              className="button"
              onClick={() => newSecrets(without.length > 0 ? without : group.pupils, t('A new secret for each pupil?'))}
            >
              <KeyRound />{' '}
              {without.length > 0
                ? t('Make secrets for {count, plural, one {# pupil} other {# pupils}}', { count: without.length })
                : t('New secrets for everyone')}
            </button>
          )}
        </div>
        {group.pupils.length === 0 && <p className="muted">{t('Nobody is in this class yet.')}</p>}
        <ul className="room-rows">
          {group.pupils.map((pupil) => (
            <li key={pupil.id}>
              <h2>
                <Name>{pupil.name}</Name>
              </h2>
              <button
                className="button small"
                aria-label={
                  pupil.hasSecret
                    ? t('New secret for {name}', { name: pupil.name })
                    : t('Make a secret for {name}', { name: pupil.name })
                }
                onClick={() => newSecrets([pupil], named('A new secret for {name}?', { name: pupil.name }))}
              >
                {pupil.hasSecret ? t('New secret') : t('Make a secret')}
              </button>
              <button
                className="button small"
                aria-label={t('Rename {name}', { name: pupil.name })}
                onClick={() => askToRename(pupil)}
              >
                {t('Rename')}
              </button>
              {group.pupils.length > 1 && (
                <button
                  className="button small"
                  aria-label={t('Merge {name}', { name: pupil.name })}
                  onClick={() => open(<MergeDialog group={group} pupil={pupil} onMerged={reload} onClose={close} />)}
                >
                  {t('Merge')}
                </button>
              )}
              <a
                className="button small"
                aria-label={t('Export {name}', { name: pupil.name })}
                href={urlOf('/classes/{classId}/export', { path, query: { pupil: pupil.id } })}
                download={`${pupil.name}.zip`}
              >
                {t('Export')}
              </a>
              <button
                className="button small"
                aria-label={t('Erase {name}', { name: pupil.name })}
                onClick={() => askToErase(pupil)}
              >
                {t('Erase')}
              </button>
            </li>
          ))}
        </ul>
      </section>
      {dialog}
    </>
  );
}
