import { useState, type ReactElement } from 'react';
import { useLocation } from 'wouter';
import { get, post, remove } from '../../../base/api/api.ts';
import { Problem, useAttempt } from '../../../base/controls/attempt.tsx';
import { Confirmation, type Question } from '../../../base/controls/confirmation.tsx';
import { named } from '../../../base/controls/name.tsx';
import { listed } from '../../../base/words/words.ts';
import { LinkCard, SHOWN_ONCE } from './link-card.tsx';
import type { SectionProps } from './section.ts';
import { TakingPart } from './taking-part.tsx';
import { Terms } from './terms.tsx';

export function Overview({ competition, path, reload }: SectionProps): ReactElement {
  const { organising, classId, classes, phase, title } = competition;
  const [token, setToken] = useState<string>();
  const [question, ask] = useState<Question>();
  const [attempt, problem] = useAttempt();
  const [, navigate] = useLocation();
  const taking = phase === 'upcoming' || phase === 'open';

  const makeLink = (): void =>
    attempt(post('/competitions/{competitionId}/link', { path }).then((made) => setToken(made.token)));
  async function askToClose(): Promise<void> {
    const { unapproved } = await get('/competitions/{competitionId}/progress', { path });
    const waiting = unapproved === 1 ? '1 entry still waits' : `${unapproved} entries still wait`;
    ask({
      title: 'Close entries now?',
      consequence: [
        unapproved > 0 &&
          `${waiting} for a teacher’s approval, and judges see only approved entries. Teachers can approve until you publish the results.`,
        'Pupils can no longer enter, replace or withdraw, and judging begins. To reopen it, set a later deadline.',
      ]
        .filter(Boolean)
        .join(' '),
      action: 'Close entries',
      mild: true,
      act: () => post('/competitions/{competitionId}/close', { path }).then(reload),
    });
  }
  const askToDelete = (): void =>
    ask({
      title: named`Delete ${title}?`,
      consequence:
        'This deletes every entry, score and result, and the gallery. Pupils keep their pieces. It cannot be undone.',
      action: 'Delete it',
      act: () => remove('/competitions/{competitionId}', { path }).then(() => navigate('/teach/competitions')),
    });

  return (
    <div className="two-columns">
      <Terms competition={competition} />
      <div className="form">
        <section className="card" aria-label="Your classes">
          <h2>Your classes</h2>
          <p className="muted">
            {classes.length > 0
              ? `Pupils of ${listed(classes.map(({ name }) => name))} find it under “Competition”, beside their code.`
              : 'None of your classes takes part.'}
          </p>
          {taking && <TakingPart competition={competition} onDone={reload} />}
        </section>
        {organising && !classId && taking && (
          <section className="card" aria-label="Other teachers">
            <h2>Other teachers</h2>
            <p className="muted">
              Any teacher on this server who has the link can bring their classes. A new link replaces the last one.
            </p>
            {token ? (
              <LinkCard label="Link for teachers" path={`/teach/competitions/join/${token}`} hint={SHOWN_ONCE} />
            ) : (
              <button className="button" onClick={makeLink}>
                Make a link for teachers
              </button>
            )}
          </section>
        )}
        <Problem>{problem}</Problem>
        {organising && (
          <div className="button-row">
            {phase === 'open' && (
              <button className="button" onClick={() => attempt(askToClose())}>
                Close entries now
              </button>
            )}
            <button className="button quiet" onClick={askToDelete}>
              Delete the competition
            </button>
          </div>
        )}
      </div>
      {question && <Confirmation {...question} onClose={() => ask(undefined)} />}
    </div>
  );
}
