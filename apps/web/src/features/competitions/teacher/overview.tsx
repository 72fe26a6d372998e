import { useState, type ReactElement } from 'react';
import { useLocation } from 'wouter';
import { get, post, remove } from '../../../base/api/api.ts';
import { Problem, useAttempt } from '../../../base/controls/attempt.tsx';
import { Confirmation, type Question } from '../../../base/controls/confirmation.tsx';
import { named } from '../../../base/controls/name.tsx';
import { t } from '../../../base/words/translate.ts';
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

    ask({
      title: t('Close entries now?'),
      consequence: [
        unapproved > 0 &&
          t(
            '{count, plural, one {# entry still waits} other {# entries still wait}} for a teacher’s approval, and judges see only approved entries. Teachers can approve until you publish the results.',
            { count: unapproved },
          ),
        t('Pupils can no longer enter, replace or withdraw, and judging begins. To reopen it, set a later deadline.'),
      ]
        .filter(Boolean)
        .join(' '),
      action: t('Close entries'),
      mild: true,
      act: () => post('/competitions/{competitionId}/close', { path }).then(reload),
    });
  }
  const askToDelete = (): void =>
    ask({
      title: named('Delete {title}?', { title }),
      consequence: t(
        'This deletes every entry, score and result, and the gallery. Pupils keep their pieces. It cannot be undone.',
      ),
      action: t('Delete it'),
      act: () => remove('/competitions/{competitionId}', { path }).then(() => navigate('/teach/competitions')),
    });

  return (
    <div className="two-columns">
      <Terms competition={competition} />
      <div className="form">
        <section className="card" aria-label={t('Your classes')}>
          <h2>{t('Your classes')}</h2>
          <p className="muted">
            {classes.length > 0
              ? t('Pupils of {classes} find it under “Competition”, beside their code.', {
                  classes: classes.map(({ name }) => name),
                })
              : t('None of your classes takes part.')}
          </p>
          {taking && <TakingPart competition={competition} onDone={reload} />}
        </section>
        {organising && !classId && taking && (
          <section className="card" aria-label={t('Other teachers')}>
            <h2>{t('Other teachers')}</h2>
            <p className="muted">
              {t(
                'Any teacher on this server who has the link can bring their classes. A new link replaces the last one.',
              )}
            </p>
            {token ? (
              <LinkCard label={t('Link for teachers')} path={`/teach/competitions/join/${token}`} hint={SHOWN_ONCE} />
            ) : (
              <button className="button" onClick={makeLink}>
                {t('Make a link for teachers')}
              </button>
            )}
          </section>
        )}
        <Problem>{problem}</Problem>
        {organising && (
          <div className="button-row">
            {phase === 'open' && (
              <button className="button" onClick={() => attempt(askToClose())}>
                {t('Close entries now')}
              </button>
            )}
            <button className="button quiet" onClick={askToDelete}>
              {t('Delete the competition')}
            </button>
          </div>
        )}
      </div>
      {question && <Confirmation {...question} onClose={() => ask(undefined)} />}
    </div>
  );
}
