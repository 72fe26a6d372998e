import { prizeOf } from '@tutti/competition';
import type { Page, Result } from '@tutti/competition/schemas';
import { useEffect, useState, type ReactElement } from 'react';
import { get, type ApiError, type Loaded } from '../../../base/api/api.ts';
import { Unready } from '../../pieces/index.ts';
import { Certificate, PrintButton } from '../common/certificate.tsx';
import type { SectionProps } from './section.ts';

async function ownResults(base: string, bands: string[]): Promise<Result[]> {
  const results: Result[] = [];
  for (const band of bands) {
    for (let after: number | null = -1; after !== null;) {
      const page: Page<Result> = await get(`${base}/results?whose=mine&band=${band}&after=${after}`);
      results.push(...page.items);
      after = page.next;
    }
  }
  return results;
}

/** One for each of the teacher's own pupils who took part, to print in one go. */
export function Certificates({ competition, base }: SectionProps): ReactElement {
  const [loaded, setLoaded] = useState<Loaded<Result[]>>({ state: 'loading' });
  const bands = competition.bands.map(({ id }) => id).join();
  useEffect(() => {
    ownResults(base, bands.split(',')).then(
      (value) => setLoaded({ state: 'ready', value }),
      (error: ApiError) => setLoaded({ state: 'failed', error }),
    );
  }, [base, bands]);
  if (loaded.state !== 'ready') return <Unready loaded={loaded} />;
  if (loaded.value.length === 0) return <p className="empty">None of your pupils had an approved entry.</p>;
  return (
    <>
      <div className="button-row">
        <PrintButton />
      </div>
      {loaded.value.flatMap(({ entry, ...result }) =>
        entry.pupils.map((pupil) => (
          <Certificate key={entry.id + pupil} {...{ competition, entry, pupil }} prize={prizeOf(result)} />
        )),
      )}
    </>
  );
}
