import { rulesInWords } from '@tutti/competition';
import type { Competition } from '@tutti/competition/schemas';
import type { ReactElement } from 'react';
import { listed } from '../../../base/words/words.ts';

/** A competition's theme, rules and rubric. */
export function Terms({ competition: { theme, rules, bands, rubric } }: { competition: Competition }): ReactElement {
  const weights = rubric.reduce((sum, { weight }) => sum + weight, 0);
  const lines = [
    ...Object.values(rulesInWords(rules)),
    rules.fadeEndless ? 'An endless piece is faded out at the limit' : 'A piece must end by itself',
    `${rules.entriesPerPupil === 1 ? 'One entry' : `Up to ${rules.entriesPerPupil} entries`} for each pupil`,
    `Age bands: ${listed(bands.map(({ name }) => name))}`,
  ];
  return (
    <section className="card terms" aria-label="Theme and rules">
      {theme && (
        <div>
          <h2>Theme</h2>
          <p className="as-typed" dir="auto">
            {theme}
          </p>
        </div>
      )}
      <div>
        <h2>Rules</h2>
        <ul>
          {lines.map((line) => (
            <li key={line}>{line}</li>
          ))}
        </ul>
      </div>
      <div>
        <h2>What the judges score</h2>
        <ul>
          {rubric.map(({ id, name, hint, weight }) => (
            <li key={id}>
              <b>
                {name}, {Math.round((100 * weight) / weights)}%.
              </b>{' '}
              {hint}
            </li>
          ))}
        </ul>
      </div>
    </section>
  );
}
