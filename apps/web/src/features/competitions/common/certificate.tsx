import type { Competition, Entry, Result } from '@tutti/competition/schemas';
import { Award, Printer } from 'lucide-react';
import type { ReactElement } from 'react';
import { Name, named } from '../../../base/controls/name.tsx';
import { t } from '../../../base/words/translate.ts';
import { dateFormat, listed } from '../../../base/words/words.ts';
import { bandName, placeWords } from './words.ts';
import './certificate.css';

interface Props {
  competition: Competition;
  entry: Entry;
  prize: Pick<Result, 'place' | 'tied'>;
  /** Each member of a band gets their own. */
  pupil: string;
}

/** One sheet of paper. Only certificates print, on a page that has any. */
export function Certificate({ competition, entry, prize, pupil }: Props): ReactElement {
  const place = placeWords(prize);
  const others = entry.pupils.filter((name) => name !== pupil);
  const date = dateFormat({
    month: 'long',
    year: 'numeric',
    timeZone: competition.timeZone,
  }).format(new Date(competition.deadline));
  return (
    <article className="certificate" aria-label={t('Certificate for {pupil}', { pupil })}>
      <Award />
      <p className="certificate-heading">
        <Name>{competition.title}</Name>
      </p>
      <p>{t('This certificate goes to')}</p>
      <h2>
        <Name>{pupil}</Name>
      </h2>
      <p>
        {others.length > 0
          ? named(
              'for composing “{title}” in code, with {others}',
              { title: entry.title, others: listed(others) },
              'follows the name on a certificate',
            )
          : named('for composing “{title}” in code', { title: entry.title }, 'follows the name on a certificate')}
      </p>
      {place && (
        <p className="certificate-place">
          {place}
          {competition.bands.length > 1 && ` · ${bandName(competition, entry.band)}`}
        </p>
      )}
      <footer>
        <span>
          <Name>{entry.school || entry.className}</Name> · {date}
        </span>
        <span className="signature">{t('Signed', undefined, 'under the line for a signature')}</span>
      </footer>
    </article>
  );
}

export const PrintButton = (): ReactElement => (
  <button className="button primary" onClick={() => print()}>
    <Printer /> {t('Print')}
  </button>
);
