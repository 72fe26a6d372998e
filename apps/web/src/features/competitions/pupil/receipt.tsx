import type { Competition, Entry } from '@tutti/competition/schemas';
import type { ReactElement } from 'react';
import { Name } from '../../../base/controls/name.tsx';
import { t } from '../../../base/words/translate.ts';
import { listed } from '../../../base/words/words.ts';
import { FactList, type Fact } from '../../pieces/index.ts';
import { StateTag } from '../common/parts.tsx';
import { bandName, exactTime } from '../common/words.ts';

export function Receipt({ competition, entry }: { competition: Competition; entry: Entry }): ReactElement {
  const number = entry.replaces ?? 0;
  const replaced =
    entry.state === 'waiting' ? t('Entry {number}, once it is approved', { number }) : t('Entry {number}', { number });
  const lines: Fact[] = [
    [t('Piece'), <Name>{entry.title}</Name>],
    [t('By', undefined, 'heading for who made a piece'), <Name>{listed(entry.pupils)}</Name>],
    [t('Age band'), bandName(competition, entry.band)],
    [t('Received'), exactTime(entry.submittedAt, competition.timeZone)],
    [t('Replaces'), number > 0 && replaced],
    [t('Message'), entry.message],
  ];
  return (
    <section className="receipt" aria-label={t('Receipt for entry {number}', { number: entry.number })}>
      <p className="button-row">
        <b className="grows">{t('Entry {number}', { number: entry.number })}</b> <StateTag state={entry.state} />
      </p>
      <FactList facts={lines} />
    </section>
  );
}
