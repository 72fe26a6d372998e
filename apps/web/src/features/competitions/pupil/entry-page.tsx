import type { ReactElement } from 'react';
import { useApi } from '../../../base/api/queries.ts';
import { Name, Said } from '../../../base/controls/name.tsx';
import { DeadEnd, Waiting } from '../../../base/controls/page.tsx';
import { t } from '../../../base/words/translate.ts';
import { Certificate, PrintButton } from '../common/certificate.tsx';
import { Feedback, OpenPage } from '../common/parts.tsx';
import { Receipt } from './receipt.tsx';

/** A pupil's receipt, and after the results their feedback and certificate. */
export default function EntryPage({ entryId }: { entryId: string }): ReactElement {
  const [loaded] = useApi('/pupil/competitions');
  if (loaded.state === 'loading') return <Waiting>{t('Loading…')}</Waiting>;
  if (loaded.state === 'failed')
    return (
      <DeadEnd title={t('This entry could not be shown')}>
        <Said words={loaded.error} />
      </DeadEnd>
    );
  const competition = loaded.value.find(({ entries }) => entries.some(({ id }) => id === entryId));
  const entry = competition?.entries.find(({ id }) => id === entryId);
  if (!competition || !entry)
    return <DeadEnd title={t('This entry could not be shown')}>{t('It is not one of yours.')}</DeadEnd>;

  const { outcome } = entry;
  return (
    <OpenPage
      title={
        <>
          <Name>{entry.title}</Name> · <Name>{competition.title}</Name>
        </>
      }
    >
      {outcome ? <Feedback outcome={outcome} /> : <Receipt competition={competition} entry={entry} />}
      <div className="button-row">
        <PrintButton />
      </div>
      {outcome &&
        entry.pupils.map((pupil) => (
          <Certificate key={pupil} competition={competition} entry={entry} pupil={pupil} prize={outcome} />
        ))}
    </OpenPage>
  );
}
