import { timeInWords } from '@tutti/competition';
import type { Competition, Entry } from '@tutti/competition/schemas';
import type { ReactElement } from 'react';
import { listed } from '../../../base/words/words.ts';
import { FactList } from '../../pieces/index.ts';
import { StateTag } from '../common/parts.tsx';
import { bandName } from '../common/words.ts';

export function Receipt({ competition, entry }: { competition: Competition; entry: Entry }): ReactElement {
  const lines = {
    Piece: entry.title,
    By: listed(entry.pupils),
    'Age band': bandName(competition, entry.band),
    Received: timeInWords(entry.submittedAt, competition.timeZone),
    Replaces: entry.replaces
      ? `Entry ${entry.replaces}${entry.state === 'waiting' ? ', once it is approved' : ''}`
      : '',
    Message: entry.message,
  };
  return (
    <section className="receipt" aria-label={`Receipt for entry ${entry.number}`}>
      <p className="button-row">
        <b className="grows">Entry {entry.number}</b> <StateTag state={entry.state} />
      </p>
      <FactList facts={lines} />
    </section>
  );
}
