import type { Worded } from '@tutti/words';
import { ArrowLeft, Award } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { Link } from 'wouter';
import { get, post, urlOf } from '../../../base/api/api.ts';
import { useApi } from '../../../base/api/queries.ts';
import { Select } from '../../../base/controls/controls.tsx';
import { Name, named, Said } from '../../../base/controls/name.tsx';
import { DeadEnd, Waiting } from '../../../base/controls/page.tsx';
import { Unready } from '../../../base/controls/unready.tsx';
import { usePages } from '../../../base/controls/use-pages.tsx';
import { say, t } from '../../../base/words/translate.ts';
import type { SoundSource } from '../../pieces/index.ts';
import { NamelessPiece } from '../common/nameless-piece.tsx';
import { OpenPage } from '../common/parts.tsx';
import { bandName, bandOptions, placeWords } from '../common/words.ts';
import { Cover } from './cover.tsx';
import './gallery.css';

const sourceOf = (path: { competitionId: string; entryId: string }): SoundSource => ({
  render: () => post('/galleries/{competitionId}/entries/{entryId}/render', { path }),
  score: () => get('/galleries/{competitionId}/entries/{entryId}/score', { path }),
  url: urlOf('/galleries/{competitionId}/entries/{entryId}/sound', { path }),
});

/** An entry whose title is hidden goes by its number. */
const titleOf = ({ title, titleWords }: { title: string; titleWords?: Worded }): string =>
  titleWords ? say(titleWords) : title;

function ExhibitPage({ competitionId, entryId }: { competitionId: string; entryId: string }): ReactElement {
  const path = { competitionId, entryId };
  const [loaded] = useApi('/galleries/{competitionId}/entries/{entryId}', { path });
  const back = (
    <Link className="button quiet" href={`/gallery/${competitionId}`}>
      <ArrowLeft /> {t('Gallery')}
    </Link>
  );
  return (
    <OpenPage title={loaded.state === 'ready' ? <Name>{titleOf(loaded.value)}</Name> : t('Gallery')} bar={back}>
      {loaded.state === 'ready' ? (
        <>
          <p className="lead">
            {named('By {name}', { name: loaded.value.displayName })}
            {placeWords(loaded.value) && ` · ${placeWords(loaded.value)}`}
          </p>
          <section className="card" aria-label={t('The piece')}>
            <NamelessPiece piece={loaded.value.nameless} source={sourceOf(path)} />
          </section>
        </>
      ) : (
        <Unready loaded={loaded} />
      )}
    </OpenPage>
  );
}

export default function GalleryPage({
  competitionId,
  entryId,
}: {
  competitionId: string;
  entryId?: string;
}): ReactElement {
  const [band, setBand] = useState('');
  const { loaded, pager } = usePages({
    key: ['gallery', competitionId, band],
    load: (after) =>
      get('/galleries/{competitionId}', { path: { competitionId }, query: { band: band || undefined, after } }),
  });
  if (loaded.state === 'loading') return <Waiting>{t('Loading…')}</Waiting>;
  if (loaded.state === 'failed')
    return (
      <DeadEnd title={t('The gallery is not open')}>
        <Said words={loaded.error} />
      </DeadEnd>
    );
  if (entryId) return <ExhibitPage key={entryId} competitionId={competitionId} entryId={entryId} />;

  const gallery = loaded.value;
  const banded = gallery.bands.length > 1;
  return (
    <OpenPage title={<Name>{gallery.title}</Name>}>
      <div className="button-row">
        <p className="lead as-typed grows" dir="auto">
          {gallery.theme}
        </p>
        {banded && (
          <Select
            label={t('Age band')}
            value={band}
            holdsNames
            options={{ '': t('All ages'), ...bandOptions(gallery) }}
            onChange={setBand}
          />
        )}
      </div>
      {gallery.page.items.length === 0 && <p className="empty">{t('No pieces are on show here yet.')}</p>}
      <ul className="exhibits">
        {gallery.page.items.map((exhibit) => (
          <li key={exhibit.id} className="card">
            <Cover title={titleOf(exhibit)} source={sourceOf({ competitionId, entryId: exhibit.id })} />
            <h2>
              <Link href={`/gallery/${competitionId}/${exhibit.id}`}>
                <Name>{titleOf(exhibit)}</Name>
              </Link>
            </h2>
            <span>{named('By {name}', { name: exhibit.displayName })}</span>
            <span className="button-row">
              {exhibit.place && (
                <span className="tag is-waiting">
                  <Award /> {placeWords(exhibit)}
                </span>
              )}
              {banded && <span className="tag">{bandName(gallery, exhibit.band)}</span>}
            </span>
          </li>
        ))}
      </ul>
      {pager(gallery.page.next)}
    </OpenPage>
  );
}
