import { INSTRUMENTS, SAMPLES } from '@tutti/instruments';
import { useMemo, useState, type ReactElement } from 'react';
import { matching, Search } from '../../base/controls/search.tsx';
import { FX_NAMES, playableSynths, SAMPLE_NAMES, type Catalogue } from '../../base/language/catalogue.ts';
import { useStore } from '../../base/state/store.ts';
import { useRoom } from '../room/index.ts';
import type { NamedSound } from '../sound/index.ts';
import { CLASS_SHELF, ClassShelf } from './class-shelf.tsx';
import { SoundRow } from './sound-row.tsx';
import './sounds-panel.css';

/** In the order in which a beginner wants them. */
const SAMPLE_SHELVES = new Map([
  ['bd', 'Bass drums'],
  ['sn', 'Snares'],
  ['hat', 'Hi-hats'],
  ['drum', 'Drum kit'],
  ['perc', 'Percussion'],
  ['loop', 'Loops'],
  ['arovane', 'Loops'],
  ['bass', 'Basses'],
  ['guit', 'Guitars'],
  ['ambi', 'Atmospheres'],
  ['elec', 'Bleeps'],
  ['tabla', 'Tabla'],
  ['glitch', 'Glitches'],
]);
const OTHER_SAMPLES = 'Other samples';

function shelves(catalogue: Catalogue | undefined): [string, NamedSound[]][] {
  const shelfOf = (name: string): string => SAMPLE_SHELVES.get(SAMPLES.get(name)?.group ?? '') ?? OTHER_SAMPLES;
  const defOf = (name: string): string | undefined => INSTRUMENTS.get(name)?.synthdef.replace('sonic-pi-', '');
  const samples = [...new Set(SAMPLE_SHELVES.values()), OTHER_SAMPLES].map((shelf): [string, NamedSound[]] => [
    shelf,
    SAMPLE_NAMES.filter((name) => shelfOf(name) === shelf).map((name) => ({ kind: 'sample', name })),
  ]);
  return [
    ['Synths', (catalogue ? playableSynths(catalogue) : []).map((name) => ({ kind: 'synth', name, def: defOf(name) }))],
    ...samples,
    ['Effects', FX_NAMES.map((name) => ({ kind: 'fx', name }))],
  ];
}

export function SoundsPanel(): ReactElement {
  const { language, connection } = useRoom().visit;
  const catalogue = useStore(language.catalogue);
  const [query, setQuery] = useState('');
  const [opened, open] = useState<string | undefined>('Bass drums');
  const own = useStore(connection.samples).filter(({ name, folder }) =>
    matching(query, name, `${CLASS_SHELF} ${folder}`),
  );
  const found = useMemo(
    () =>
      shelves(catalogue)
        .map(([shelf, sounds]) => ({ shelf, sounds: sounds.filter(({ name }) => matching(query, name, shelf)) }))
        .filter(({ sounds }) => sounds.length > 0),
    [catalogue, query],
  );

  return (
    <>
      <Search label="Search sounds" value={query} onChange={setQuery} />
      {!connection.alone && (query === '' || own.length > 0) && (
        <ClassShelf
          samples={own}
          isOpen={query !== '' || opened === CLASS_SHELF}
          onToggle={() => open(opened === CLASS_SHELF ? undefined : CLASS_SHELF)}
        />
      )}
      {found.map(({ shelf, sounds }) => {
        const isOpen = query !== '' || shelf === opened;
        return (
          <section key={shelf} className="shelf">
            <button className="shelf-title" aria-expanded={isOpen} onClick={() => open(isOpen ? undefined : shelf)}>
              {shelf} <small>{sounds.length}</small>
            </button>
            {isOpen && (
              <ul className="sounds">
                {sounds.map((sound) => (
                  <SoundRow key={sound.name} sound={sound} />
                ))}
              </ul>
            )}
          </section>
        );
      })}
      {found.length + own.length === 0 && <p className="empty">No sound is called that.</p>}
    </>
  );
}
