import { LAST_PRIZE, LEAST_SHARED } from '@tutti/competition';
import type { Progress } from '@tutti/competition/schemas';
import { Download } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { get, post, remove, urlOf } from '../../../base/api/api.ts';
import { useApi } from '../../../base/api/queries.ts';
import { Confirmation } from '../../../base/controls/confirmation.tsx';
import { Select } from '../../../base/controls/controls.tsx';
import { Name, rich } from '../../../base/controls/name.tsx';
import { Unready } from '../../../base/controls/unready.tsx';
import { usePages } from '../../../base/controls/use-pages.tsx';
import { t } from '../../../base/words/translate.ts';
import { figure } from '../../../base/words/words.ts';
import { bandOptions } from '../common/words.ts';
import { EntryLink } from './entry-list.tsx';
import { LinkCard } from './link-card.tsx';
import type { SectionProps } from './section.ts';

function leftToDo({ unscored, unfinishedSheets, unapproved }: Progress): string {
  return [
    unfinishedSheets > 0 &&
      t('Judges have {count, plural, one {# score sheet} other {# score sheets}} left.', { count: unfinishedSheets }),
    unscored > 0 &&
      t('{count, plural, one {# entry has} other {# entries have}} no score, and so no place.', { count: unscored }),
    unapproved > 0 &&
      t('{count, plural, one {# entry has} other {# entries have}} not been approved by a teacher.', {
        count: unapproved,
      }),
  ]
    .filter(Boolean)
    .join(' ');
}

function habitWords(judge: string, leniency: number | null): ReactNode {
  const name = (
    <b>
      <Name>{judge}</Name>
    </b>
  );
  if (leniency === null)
    return rich(
      '{name} shares fewer than {count, plural, one {# scored entry} other {# scored entries}}, so is taken as they are.',
      { name, count: LEAST_SHARED },
    );
  if (leniency === 0) return rich('{name} scores as the others do.', { name });
  const count = Math.abs(leniency);
  return leniency > 0
    ? rich('{name} gives {count, plural, one {# mark} other {# marks}} more than the average judge.', { name, count })
    : rich('{name} gives {count, plural, one {# mark} other {# marks}} less than the average judge.', { name, count });
}

const rankWords = (place: number, tied: boolean): string =>
  tied ? t('{place, number} (tied)', { place }) : figure(place);

const decimals = (value: number | null | undefined, digits: number): string =>
  typeof value === 'number' ? figure(value, { minimumFractionDigits: digits, maximumFractionDigits: digits }) : '';

function Publishing({ competition: { phase }, path, reload }: SectionProps): ReactElement {
  const [loaded, recount] = useApi('/competitions/{competitionId}/progress', { path });
  const [asking, ask] = useState(false);
  if (loaded.state !== 'ready') return <Unready loaded={loaded} />;
  const left = leftToDo(loaded.value);
  const question =
    phase === 'published'
      ? {
          title: t('Hide the results again?'),
          consequence: t('Feedback, certificates and the gallery go away, and judges can change their scores.'),
          action: t('Hide them'),
          act: () => remove('/competitions/{competitionId}/publication', { path }).then(reload),
        }
      : {
          title: t('Publish the results?'),
          consequence: `${left} ${t('Pupils then see their feedback and certificates, and scores are locked. The gallery opens with the entries that teachers tick under “Gallery”.')}`,
          action: left ? t('Publish anyway') : t('Publish'),
          act: () =>
            post('/competitions/{competitionId}/publication', { path, body: { anyway: left !== '' } })
              .then(reload)
              .finally(recount),
        };
  return (
    <section className="card" aria-label={t('Publishing')}>
      <div className="button-row">
        <p className="grows">
          {phase === 'published' ? (
            t('The results are published.')
          ) : (
            <>
              <b>{t('Only you can see these.')}</b>{' '}
              {phase === 'judging'
                ? left || t('The judging is finished.')
                : t('They can be published after the deadline.')}
            </>
          )}
        </p>
        {(phase === 'judging' || phase === 'published') && (
          <button className={phase === 'judging' ? 'button primary' : 'button quiet'} onClick={() => ask(true)}>
            {phase === 'judging' ? t('Publish the results') : t('Hide the results')}
          </button>
        )}
      </div>
      {loaded.value.judges.length > 0 && (
        <details>
          <summary>{t('Harsh and lenient judges')}</summary>
          <ul>
            {loaded.value.judges.map(({ name, leniency }) => (
              <li key={name}>{habitWords(name, leniency)}</li>
            ))}
          </ul>
        </details>
      )}
      {asking && <Confirmation mild {...question} onClose={() => ask(false)} />}
    </section>
  );
}

export function Results(props: SectionProps): ReactElement {
  const { competition, path } = props;
  const { id, title, bands, rubric, organising, phase } = competition;
  const [band, setBand] = useState(bands[0]?.id ?? '');
  const { loaded, pager } = usePages({
    key: ['results', path, band],
    load: (after) => get('/competitions/{competitionId}/results', { path, query: { band, after } }),
  });
  return (
    <>
      {organising && <Publishing {...props} />}
      {phase === 'published' && (
        <LinkCard
          label={t('Link to the gallery')}
          path={`/gallery/${id}`}
          hint={t('It shows only the entries that their teachers have ticked, under “Gallery” above.')}
        />
      )}
      <section className="card" aria-label={t('Results')}>
        <div className="button-row">
          {bands.length > 1 && (
            <Select
              label={t('Age band')}
              value={band}
              holdsNames
              options={bandOptions(competition)}
              onChange={setBand}
            />
          )}
          <a
            className="button push"
            href={urlOf('/competitions/{competitionId}/results.csv', { path })}
            download={`${t('{title} results', { title }, 'name of a file')}.csv`}
          >
            <Download /> {t('Download for Excel')}
          </a>
        </div>
        {loaded.state !== 'ready' && <Unready loaded={loaded} />}
        {loaded.state === 'ready' && loaded.value.items.length === 0 && (
          <p className="empty">
            {organising ? t('No approved entries here.') : t('Your pupils have no entries here.')}
          </p>
        )}
        {loaded.state === 'ready' && loaded.value.items.length > 0 && (
          <div className="results">
            <table>
              <thead>
                <tr>
                  {[
                    t('Place', undefined, 'rank in a competition'),
                    t('Entry'),
                    t('Mark', undefined, 'score out of 100'),
                    t('As given'),
                    ...rubric.map(({ name }) => name),
                    t('Judges'),
                  ].map((heading, index) => (
                    <th key={index}>{heading}</th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {loaded.value.items.map(({ entry, place, tied, mark, rawMark, means, judges }) => (
                  <tr key={entry.id}>
                    <td>{place ? rankWords(place, tied) : t('Not scored')}</td>
                    <td>
                      <EntryLink entry={entry} />
                    </td>
                    {[
                      decimals(mark, 2),
                      decimals(rawMark, 2),
                      ...rubric.map((_, index) => decimals(means[index], 1)),
                      judges,
                    ].map((cell, index) => (
                      <td key={index}>{cell}</td>
                    ))}
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        )}
        {loaded.state === 'ready' && pager(loaded.value.next)}
        <details>
          <summary>{t('How places are worked out')}</summary>
          <p>
            {t(
              '“As given” is the weighted average of the judges’ scores, out of 100. “Mark” is the same after taking off what each judge habitually gives above or below the others, on the entries that they share. The highest mark in a band wins. Equal marks go by the heaviest criterion, then the next, and after that share a place. Pupils are told their place only if it is in the top {count, number}.',
              { count: LAST_PRIZE },
            )}
          </p>
        </details>
      </section>
    </>
  );
}
