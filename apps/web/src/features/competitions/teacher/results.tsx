import { LAST_PRIZE, LEAST_SHARED } from '@tutti/competition';
import type { Progress } from '@tutti/competition/schemas';
import { Download } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { get, post, remove, urlOf } from '../../../base/api/api.ts';
import { useApi } from '../../../base/api/queries.ts';
import { Confirmation } from '../../../base/controls/confirmation.tsx';
import { Select } from '../../../base/controls/controls.tsx';
import { Name } from '../../../base/controls/name.tsx';
import { Unready } from '../../../base/controls/unready.tsx';
import { usePages } from '../../../base/controls/use-pages.tsx';
import { counted } from '../../../base/words/words.ts';
import { bandOptions } from '../common/words.ts';
import { EntryLink } from './entry-list.tsx';
import { LinkCard } from './link-card.tsx';
import type { SectionProps } from './section.ts';

function leftToDo({ unscored, unfinishedSheets, unapproved }: Progress): string {
  const entries = (count: number): string => (count === 1 ? '1 entry has' : `${count} entries have`);
  return [
    unfinishedSheets > 0 && `Judges have ${counted(unfinishedSheets, 'score sheet')} left.`,
    unscored > 0 && `${entries(unscored)} no score, and so no place.`,
    unapproved > 0 && `${entries(unapproved)} not been approved by a teacher.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function habitWords(leniency: number | null): string {
  if (leniency === null) return `shares fewer than ${LEAST_SHARED} scored entries, so is taken as they are`;
  return leniency === 0
    ? 'scores as the others do'
    : `gives ${counted(Math.abs(leniency), 'mark')} ${leniency > 0 ? 'more' : 'less'} than the average judge`;
}

function Publishing({ competition: { phase }, path, reload }: SectionProps): ReactElement {
  const [loaded, recount] = useApi('/competitions/{competitionId}/progress', { path });
  const [asking, ask] = useState(false);
  if (loaded.state !== 'ready') return <Unready loaded={loaded} />;
  const left = leftToDo(loaded.value);
  const question =
    phase === 'published'
      ? {
          title: 'Hide the results again?',
          consequence: 'Feedback, certificates and the gallery go away, and judges can change their scores.',
          action: 'Hide them',
          act: () => remove('/competitions/{competitionId}/publication', { path }).then(reload),
        }
      : {
          title: 'Publish the results?',
          consequence: `${left} Pupils then see their feedback and certificates, and scores are locked. The gallery opens with the entries that teachers tick under “Gallery”.`,
          action: left ? 'Publish anyway' : 'Publish',
          act: () =>
            post('/competitions/{competitionId}/publication', { path, body: { anyway: left !== '' } })
              .then(reload)
              .finally(recount),
        };
  return (
    <section className="card" aria-label="Publishing">
      <div className="button-row">
        <p className="grows">
          {phase === 'published' ? (
            'The results are published.'
          ) : (
            <>
              <b>Only you can see these.</b>{' '}
              {phase === 'judging' ? left || 'The judging is finished.' : 'They can be published after the deadline.'}
            </>
          )}
        </p>
        {(phase === 'judging' || phase === 'published') && (
          <button className={phase === 'judging' ? 'button primary' : 'button quiet'} onClick={() => ask(true)}>
            {phase === 'judging' ? 'Publish the results' : 'Hide the results'}
          </button>
        )}
      </div>
      {loaded.value.judges.length > 0 && (
        <details>
          <summary>Harsh and lenient judges</summary>
          <ul>
            {loaded.value.judges.map(({ name, leniency }) => (
              <li key={name}>
                <b>
                  <Name>{name}</Name>
                </b>{' '}
                {habitWords(leniency)}.
              </li>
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
          label="Link to the gallery"
          path={`/gallery/${id}`}
          hint="It shows only the entries that their teachers have ticked, under “Gallery” above."
        />
      )}
      <section className="card" aria-label="Results">
        <div className="button-row">
          {bands.length > 1 && (
            <Select label="Age band" value={band} holdsNames options={bandOptions(competition)} onChange={setBand} />
          )}
          <a
            className="button push"
            href={urlOf('/competitions/{competitionId}/results.csv', { path })}
            download={`${title} results.csv`}
          >
            <Download /> Download for Excel
          </a>
        </div>
        {loaded.state !== 'ready' && <Unready loaded={loaded} />}
        {loaded.state === 'ready' && loaded.value.items.length === 0 && (
          <p className="empty">{organising ? 'No approved entries here.' : 'Your pupils have no entries here.'}</p>
        )}
        {loaded.state === 'ready' && loaded.value.items.length > 0 && (
          <div className="results">
            <table>
              <thead>
                <tr>
                  {['Place', 'Entry', 'Mark', 'As given', ...rubric.map(({ name }) => name), 'Judges'].map(
                    (heading, index) => (
                      <th key={index}>{heading}</th>
                    ),
                  )}
                </tr>
              </thead>
              <tbody>
                {loaded.value.items.map(({ entry, place, tied, mark, rawMark, means, judges }) => (
                  <tr key={entry.id}>
                    <td>{place ? `${place}${tied ? ' (tied)' : ''}` : 'Not scored'}</td>
                    <td>
                      <EntryLink entry={entry} />
                    </td>
                    {[
                      mark?.toFixed(2),
                      rawMark?.toFixed(2),
                      ...rubric.map((_, index) => means[index]?.toFixed(1)),
                      judges,
                    ].map((figure, index) => (
                      <td key={index}>{figure}</td>
                    ))}
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        )}
        {loaded.state === 'ready' && pager(loaded.value.next)}
        <details>
          <summary>How places are worked out</summary>
          <p>
            “As given” is the weighted average of the judges’ scores, out of 100. “Mark” is the same after taking off
            what each judge habitually gives above or below the others, on the entries that they share. The highest mark
            in a band wins. Equal marks go by the heaviest criterion, then the next, and after that share a place.
            Pupils are told their place only if it is in the top {LAST_PRIZE}.
          </p>
        </details>
      </section>
    </>
  );
}
