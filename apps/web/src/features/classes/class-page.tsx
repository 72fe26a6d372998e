import type { PupilSummary, SecretCard } from '@tutti/protocol/schemas';
import { Download, KeyRound, Trash2, UserPlus } from 'lucide-react';
import { useRef, useState, type ReactElement } from 'react';
import { useLocation } from 'wouter';
import { post, remove, urlOf } from '../../base/api/api.ts';
import { useApi } from '../../base/api/queries.ts';
import { Confirmation, type Question } from '../../base/controls/confirmation.tsx';
import { counted, messageOf } from '../../base/words/words.ts';
import { NotLoaded, TeacherPage } from '../accounts/index.ts';
import { ClassListDialog } from '../class-lists/index.ts';
import { SecretCards } from './secret-cards.tsx';

export default function ClassPage({ classId }: { classId: string }): ReactElement {
  const path = { classId };
  const [loaded, reload] = useApi('/classes/{classId}', { path });
  const [cards, setCards] = useState<SecretCard[]>([]);
  const [dialog, open] = useState<Question | 'list'>();
  const [problem, setProblem] = useState<string>();
  const firstButton = useRef<HTMLButtonElement>(null);
  const [, navigate] = useLocation();
  if (loaded.state !== 'ready') return <NotLoaded loaded={loaded} />;

  const group = loaded.value;
  const without = group.pupils.filter(({ hasSecret }) => !hasSecret);
  const close = (): void => open(undefined);

  function putCardsAway(): void {
    setCards([]);
    firstButton.current?.focus();
  }

  function showCards(made: SecretCard[]): void {
    setProblem(undefined);
    setCards([...made, ...cards.filter((card) => !made.some(({ id }) => id === card.id))]);
    close();
    reload();
  }
  const issue = (pupils: PupilSummary[]): Promise<void> =>
    post('/classes/{classId}/secrets', { path, body: { pupils: pupils.map(({ id }) => id) } }).then(showCards);

  function newSecrets(pupils: PupilSummary[], whose: string): void {
    const consequence =
      'The old secret stops working, and any computer that remembers it will ask for the new one. No work is lost.';
    if (pupils.some(({ hasSecret }) => hasSecret))
      open({ title: `A new secret for ${whose}?`, consequence, action: 'Replace it', act: () => issue(pupils) });
    else issue(pupils).catch((error: unknown) => setProblem(messageOf(error)));
  }
  const askToErase = (name: string, what: string, act: Question['act']): void =>
    open({
      title: `Erase ${name}?`,
      consequence: `This deletes ${what}. It cannot be undone, so export first if you want a copy.`,
      action: `Erase ${name}`,
      act,
    });

  return (
    <TeacherPage title={group.name}>
      {cards.length > 0 && <SecretCards className={group.name} cards={cards} onDone={putCardsAway} />}
      {problem && (
        <p className="form-problem" role="alert">
          {problem}
        </p>
      )}
      <section className="card" aria-label="Pupils">
        <p className="muted">
          Pupils can simply join with a room’s code and their name. A secret lets them open their work on another
          computer.
        </p>
        <div className="button-row">
          <button ref={firstButton} className="button primary" onClick={() => open('list')}>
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
              <h2>{pupil.name}</h2>
              <button
                className="button small"
                aria-label={`${pupil.hasSecret ? 'New' : 'Make a'} secret for ${pupil.name}`}
                onClick={() => newSecrets([pupil], pupil.name)}
              >
                {pupil.hasSecret ? 'New secret' : 'Make a secret'}
              </button>
              <a
                className="button small"
                aria-label={`Export ${pupil.name}`}
                href={urlOf('/classes/{classId}/export', { path, query: { pupil: pupil.id } })}
                download={`${pupil.name}.zip`}
              >
                Export
              </a>
              <button
                className="button small"
                aria-label={`Erase ${pupil.name}`}
                onClick={() =>
                  askToErase(
                    pupil.name,
                    'this pupil, all their code in every room, and their pieces, also those saved with a band',
                    () =>
                      remove('/classes/{classId}/pupils/{pupilId}', { path: { classId, pupilId: pupil.id } }).then(
                        reload,
                      ),
                  )
                }
              >
                Erase
              </button>
            </li>
          ))}
        </ul>
      </section>
      <div className="button-row">
        <a className="button" href={urlOf('/classes/{classId}/export', { path })} download={`${group.name}.zip`}>
          <Download /> Export the class
        </a>
        <button
          className="button"
          onClick={() =>
            askToErase(group.name, 'the class with all its pupils, rooms, code, pieces and sounds', () =>
              remove('/classes/{classId}', { path }).then(() => navigate('/teach')),
            )
          }
        >
          <Trash2 /> Erase the class
        </button>
      </div>
      {dialog === 'list' && <ClassListDialog group={group} onMade={showCards} onClose={close} />}
      {typeof dialog === 'object' && <Confirmation {...dialog} onClose={close} />}
    </TeacherPage>
  );
}
