import type { PupilSummary } from '@tutti/protocol/schemas';
import { NAME_LIMIT } from '@tutti/protocol';
import type { ClassDetail, SecretCard } from '@tutti/protocol/schemas';
import { KeyRound, UserPlus } from 'lucide-react';
import { useRef, useState, type ReactElement } from 'react';
import { post, remove, urlOf } from '../../base/api/api.ts';
import { Problem, useAttempt } from '../../base/controls/attempt.tsx';
import { Confirmation } from '../../base/controls/confirmation.tsx';
import { Name, named } from '../../base/controls/name.tsx';
import { RenameDialog } from '../../base/controls/rename-dialog.tsx';
import { counted } from '../../base/words/words.ts';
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

  function newSecrets(pupils: PupilSummary[], whose: string): void {
    if (!pupils.some(({ hasSecret }) => hasSecret)) return attempt(issue(pupils));
    open(
      <Confirmation
        title={named`A new secret for ${whose}?`}
        consequence="The old secret stops working, and any computer that remembers it will ask for the new one. No work is lost."
        action="Replace it"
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
        title={named`Erase ${pupil.name}?`}
        consequence="This deletes the pupil at once, with all their code, pieces, sounds and tasks. Bandmates keep their own parts. It cannot be undone, so export first if you want a copy."
        action={named`Erase ${pupil.name}`}
        act={() => remove('/classes/{classId}/pupils/{pupilId}', { path: pathOf(pupil) }).then(reload)}
        onClose={close}
      />,
    );

  return (
    <>
      {cards.length > 0 && <SecretCards className={group.name} cards={cards} onDone={putCardsAway} />}
      <Problem>{problem}</Problem>
      <section className="card" aria-label="Pupils">
        <p className="muted">
          Pupils simply join with a room’s code and their name. On another computer they ask you, and you let them in
          with one press. With a secret on a card they need not ask.
        </p>
        <div className="button-row">
          <button
            ref={firstButton}
            className="button primary"
            onClick={() => open(<ClassListDialog group={group} onMade={showCards} onClose={close} />)}
          >
            <UserPlus /> Add pupils from a list
          </button>
          {group.pupils.length > 0 && (
            <button
              className="button"
              onClick={() => newSecrets(without.length > 0 ? without : group.pupils, 'each pupil')}
            >
              <KeyRound />{' '}
              {without.length > 0 ? `Make secrets for ${counted(without.length, 'pupil')}` : 'New secrets for everyone'}
            </button>
          )}
        </div>
        {group.pupils.length === 0 && <p className="muted">Nobody is in this class yet.</p>}
        <ul className="room-rows">
          {group.pupils.map((pupil) => (
            <li key={pupil.id}>
              <h2>
                <Name>{pupil.name}</Name>
              </h2>
              <button
                className="button small"
                aria-label={`${pupil.hasSecret ? 'New' : 'Make a'} secret for ${pupil.name}`}
                onClick={() => newSecrets([pupil], pupil.name)}
              >
                {pupil.hasSecret ? 'New secret' : 'Make a secret'}
              </button>
              <button className="button small" aria-label={`Rename ${pupil.name}`} onClick={() => askToRename(pupil)}>
                Rename
              </button>
              {group.pupils.length > 1 && (
                <button
                  className="button small"
                  aria-label={`Merge ${pupil.name}`}
                  onClick={() => open(<MergeDialog group={group} pupil={pupil} onMerged={reload} onClose={close} />)}
                >
                  Merge
                </button>
              )}
              <a
                className="button small"
                aria-label={`Export ${pupil.name}`}
                href={urlOf('/classes/{classId}/export', { path, query: { pupil: pupil.id } })}
                download={`${pupil.name}.zip`}
              >
                Export
              </a>
              <button className="button small" aria-label={`Erase ${pupil.name}`} onClick={() => askToErase(pupil)}>
                Erase
              </button>
            </li>
          ))}
        </ul>
      </section>
      {dialog}
    </>
  );
}
