import { prizeOf } from '@tutti/competition';
import type { Page, Result } from '@tutti/competition/schemas';
import { type ReactElement } from 'react';
import { get } from '../../../base/api/api.ts';
import { useLoaded } from '../../../base/api/queries.ts';
import { Unready } from '../../../base/controls/unready.tsx';
import { t } from '../../../base/words/translate.ts';
import { Certificate, PrintButton } from '../common/certificate.tsx';
import type { SectionProps } from './section.ts';

async function ownResults(path: SectionProps['path'], bands: string[]): Promise<Result[]> {
  const results: Result[] = [];
  for (const band of bands) {
    for (let after: number | null = -1; after !== null;) {
      const page: Page<Result> = await get('/competitions/{competitionId}/results', {
        path,
        query: { whose: 'mine', band, after },
      });
      results.push(...page.items);
      after = page.next;
    }
  }
  return results;
}

/** One for each of the teacher's own pupils who took part, to print in one go. */
export function Certificates({ competition, path }: SectionProps): ReactElement {
  const bands = competition.bands.map(({ id }) => id);
  const [loaded] = useLoaded(['certificates', path, bands], () => ownResults(path, bands));
  if (loaded.state !== 'ready') return <Unready loaded={loaded} />;
  if (loaded.value.length === 0) return <p className="empty">{t('None of your pupils had an approved entry.')}</p>;
  return (
    <>
      <div className="button-row">
        <PrintButton />
      </div>
      {loaded.value.flatMap(({ entry, ...result }) =>
        entry.pupils.map((pupil) => (
          <Certificate
            key={entry.id + pupil}
            competition={competition}
            entry={entry}
            pupil={pupil}
            prize={prizeOf(result)}
          />
        )),
      )}
    </>
  );
}
