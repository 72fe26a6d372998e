import { isComplete, LIMITS, TOP_SCORE, type Criterion } from '@tutti/competition';
import type { EntryToJudge, SheetChange } from '@tutti/competition/schemas';
import { ArrowRight } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { Link, useLocation } from 'wouter';
import { get, post, urlOf } from '../../../base/api/api.ts';
import { Confirmation } from '../../../base/controls/confirmation.tsx';
import { Writing } from '../../../base/controls/form.tsx';
import { t } from '../../../base/words/translate.ts';
import { figure } from '../../../base/words/words.ts';
import { NamelessPiece } from '../common/nameless-piece.tsx';
import { bandName } from '../common/words.ts';
import { merged, type Outbox } from './outbox.ts';
import './judging.css';

interface ScaleProps {
  criterion: Criterion;
  share: number;
  score: number | undefined;
  onScore: (score: number) => void;
}

function Scale({ criterion: { id, name, hint }, share, score, onScore }: ScaleProps): ReactElement {
  return (
    <fieldset className="scale">
      <legend>
        <b>{name}</b>{' '}
        <small>
          {figure(share, { style: 'percent' })} · {hint}
        </small>
      </legend>
      {Array.from({ length: TOP_SCORE }, (_, index) => index + 1).map((value) => (
        <label key={value}>
          <input type="radio" name={id} checked={score === value} onChange={() => onScore(value)} />
          {value}
        </label>
      ))}
    </fieldset>
  );
}

interface Props {
  token: string;
  entryId: string;
  entry: EntryToJudge;
  outbox: Outbox;
}

export function ScoreSheet({ token, entryId, entry, outbox }: Props): ReactElement {
  const { competition, nameless, nextUp } = entry;
  const [sheet, setSheet] = useState(() => merged(entry.sheet, outbox.changesTo(entryId)));
  const [asking, ask] = useState(false);
  const [, navigate] = useLocation();
  const home = `/judge/${token}`;
  const path = { token, entryId };
  const source = {
    render: () => post('/judging/{token}/entries/{entryId}/render', { path }),
    score: () => get('/judging/{token}/entries/{entryId}/score', { path }),
    url: urlOf('/judging/{token}/entries/{entryId}/sound', { path }),
  };
  const weights = competition.rubric.reduce((sum, { weight }) => sum + weight, 0);
  const locked = competition.phase === 'published';

  function give(change: SheetChange): void {
    setSheet(merged(sheet, change));
    outbox.put(entryId, change);
  }

  return (
    <div className="two-columns">
      <section className="card" aria-label={t('The piece')}>
        <p className="muted as-typed">
          {t('Age band: {band}', { band: bandName(competition, entry.band) })}
          {competition.theme && ` · ${t('Theme: {theme}', { theme: competition.theme })}`}
        </p>
        <NamelessPiece piece={nameless} source={source} />
        {nameless.note && (
          <blockquote>
            <b>{t('From the composer:')}</b> <bdi>{nameless.note}</bdi>
          </blockquote>
        )}
      </section>
      <section className="card" aria-label={t('Your scores')}>
        <fieldset className="form" disabled={locked}>
          {competition.rubric.map((criterion) => (
            <Scale
              key={criterion.id}
              criterion={criterion}
              share={criterion.weight / weights}
              score={sheet.scores[criterion.id]}
              onScore={(score) => give({ scores: { [criterion.id]: score } })}
            />
          ))}
          <Writing
            label={t('Feedback')}
            hint={t('The pupils read this, without your name.')}
            maxLength={LIMITS.feedback}
            value={sheet.feedback}
            onChange={({ target }) => give({ feedback: target.value })}
          />
        </fieldset>
        <div className="button-row">
          {!locked && (
            <button className="button quiet" onClick={() => ask(true)}>
              {t('I know this pupil')}
            </button>
          )}
          <Link
            className={`button push ${isComplete(competition.rubric, sheet.scores) ? 'primary' : ''}`}
            href={nextUp ? `${home}/${nextUp}` : home}
          >
            {nextUp ? t('Next entry') : t('Back to your queue')} <ArrowRight />
          </Link>
        </div>
      </section>
      {asking && (
        <Confirmation
          title={t('Pass this entry to another judge?')}
          consequence={t(
            'Do this if you can tell who made it. It leaves your queue for good, and your scores for it do not count.',
          )}
          action={t('Pass it on')}
          act={() => post('/judging/{token}/entries/{entryId}/step-aside', { path }).then(() => navigate(home))}
          onClose={() => ask(false)}
        />
      )}
    </div>
  );
}
