import { rulesInWords } from '@tutti/competition';
import type { Competition } from '@tutti/competition/schemas';
import type { ReactElement } from 'react';
import { say, t } from '../../../base/words/translate.ts';
import { figure } from '../../../base/words/words.ts';

/** A competition's theme, rules and rubric. */
export function Terms({ competition: { theme, rules, bands, rubric } }: { competition: Competition }): ReactElement {
  const weights = rubric.reduce((sum, { weight }) => sum + weight, 0);
  const lines = [
    ...Object.values(rulesInWords(rules)).map(say),
    rules.fadeEndless ? t('An endless piece is faded out at the limit') : t('A piece must end by itself'),
    t('{count, plural, one {One entry} other {Up to # entries}} for each pupil', { count: rules.entriesPerPupil }),
    t('Age bands: {bands}', { bands: bands.map(({ name }) => name) }),
  ];
  return (
    <section className="card terms" aria-label={t('Theme and rules')}>
      {theme && (
        <div>
          <h2>{t('Theme')}</h2>
          <p className="as-typed" dir="auto">
            {theme}
          </p>
        </div>
      )}
      <div>
        <h2>{t('Rules')}</h2>
        <ul>
          {lines.map((line) => (
            <li key={line}>{line}</li>
          ))}
        </ul>
      </div>
      <div>
        <h2>{t('What the judges score')}</h2>
        <ul>
          {rubric.map(({ id, name, hint, weight }) => (
            <li key={id}>
              <b>
                {name}, {figure(weight / weights, { style: 'percent' })}.
              </b>{' '}
              {hint}
            </li>
          ))}
        </ul>
      </div>
    </section>
  );
}
