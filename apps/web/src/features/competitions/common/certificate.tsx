import type { Competition, Entry, Result } from '@tutti/competition/schemas';
import { Award, Printer } from 'lucide-react';
import type { ReactElement } from 'react';
import { Name, named } from '../../../base/controls/name.tsx';
import { listed } from '../../../base/words/words.ts';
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
  const date = new Intl.DateTimeFormat('en-GB', { month: 'long', year: 'numeric', timeZone: competition.timeZone });
  return (
    <article className="certificate" aria-label={`Certificate for ${pupil}`}>
      <Award />
      <p className="certificate-heading">
        <Name>{competition.title}</Name>
      </p>
      <p>This certificate goes to</p>
      <h2>
        <Name>{pupil}</Name>
      </h2>
      <p>
        for composing “<Name>{entry.title}</Name>” in code{others.length > 0 && named`, with ${listed(others)}`}
      </p>
      {place && (
        <p className="certificate-place">
          {place}
          {competition.bands.length > 1 && ` · ${bandName(competition, entry.band)}`}
        </p>
      )}
      <footer>
        <span>
          <Name>{entry.school || entry.className}</Name> · {date.format(new Date(competition.deadline))}
        </span>
        <span className="signature">Signed</span>
      </footer>
    </article>
  );
}

export const PrintButton = (): ReactElement => (
  <button className="button primary" onClick={() => print()}>
    <Printer /> Print
  </button>
);
