// Small things that the screens of teachers, pupils and judges share.
import { TOP_SCORE } from '@tutti/competition';
import type { Competition, EntryDetail, EntryState, Outcome } from '@tutti/competition/schemas';
import { CircleCheck, CircleX } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { LanguageButton } from '../../../base/controls/language-choice.tsx';
import { plainText, rich } from '../../../base/controls/name.tsx';
import { Brand } from '../../../base/controls/page.tsx';
import { say, t } from '../../../base/words/translate.ts';
import { figure } from '../../../base/words/words.ts';
import { PHASE_WORDS, STATE_WORDS } from './words.ts';
import './competitions.css';
import './entering.css';

export const StateTag = ({ state }: { state: EntryState }): ReactElement => (
  <span className={`tag is-${state}`}>{STATE_WORDS[state]}</span>
);

export const PhaseTag = ({ phase }: Pick<Competition, 'phase'>): ReactElement => (
  <span className={`tag is-${phase}`}>{PHASE_WORDS[phase]}</span>
);

export function RuleChecks({ checks }: Pick<EntryDetail, 'checks'>): ReactElement {
  return (
    <ul className="rule-checks" aria-label={t('Rules')}>
      {checks.map(({ rule, passes, asks, asksWords, found, foundWords }) => (
        <li key={rule} className={passes ? 'passes' : 'fails'}>
          {passes ? (
            <CircleCheck role="img" aria-label={t('Passes:')} />
          ) : (
            <CircleX role="img" aria-label={t('Fails:')} />
          )}
          <b>{say(asksWords ?? asks)}</b> <small>{say(foundWords ?? found)}</small>
        </li>
      ))}
    </ul>
  );
}

export function Feedback({ outcome: { scores, feedback } }: { outcome: Outcome }): ReactElement {
  return (
    <section className="card" aria-label={t('What the judges said')}>
      <h2>{t('What the judges said')}</h2>
      {scores.length > 0 && (
        <dl className="mean-scores">
          {scores.map(({ criterion, mean }) => (
            <div key={criterion}>
              <dt>{criterion}</dt>
              <dd>
                {rich('<b>{score}</b> out of {top, number}', {
                  score: figure(mean, { maximumFractionDigits: 1 }),
                  top: TOP_SCORE,
                  b: (words) => <b>{words}</b>,
                })}
              </dd>
            </div>
          ))}
        </dl>
      )}
      {feedback.map((words, index) => (
        <blockquote key={index} dir="auto">
          {words}
        </blockquote>
      ))}
      {feedback.length === 0 && <p className="muted">{t('The judges wrote no feedback for this entry.')}</p>}
    </section>
  );
}

/** The frame of the pages that need no account. */
export function OpenPage({
  title,
  bar,
  children,
}: {
  title: ReactNode;
  bar?: ReactNode;
  children: ReactNode;
}): ReactElement {
  return (
    <>
      <title>{`${plainText(title)} · Tutti`}</title>
      <header className="top-bar">
        <Brand />
        {bar}
        <LanguageButton />
      </header>
      <main className="column-page competition">
        <h1 key={plainText(title)} tabIndex={-1} ref={takeFocus}>
          {title}
        </h1>
        {children}
      </main>
    </>
  );
}

/** The link that led here has gone, so a screen reader is told where it now is. */
function takeFocus(heading: HTMLElement | null): void {
  if (document.activeElement === document.body) heading?.focus();
}
