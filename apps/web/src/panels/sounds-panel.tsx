import { INSTRUMENTS, SAMPLES } from '@tutti/protocol';
import { Play, Plus } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import { insertLines } from '../editor/editing.ts';
import { FX_NAMES, playableSynths, SAMPLE_NAMES, type Catalogue } from '../language/catalogue.ts';
import { useRoom } from '../room/room-context.ts';
import type { NamedSound } from '../sound/preview.ts';
import { useStore } from '../store.ts';
import { matching, Search } from './search.tsx';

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

const codeFor = ({ kind, name }: NamedSound): string =>
  ({ sample: `sample :${name}`, synth: `use_synth :${name}`, fx: `with_fx :${name} do\nplay 60\nend` })[kind];

function SoundRow({ sound }: { sound: NamedSound }): ReactElement {
  const { visit, editor, editable } = useRoom();
  return (
    <li>
      <button
        className="button quiet sound-name"
        aria-label={`Hear ${sound.name}`}
        disabled={!visit.listening.mayPractise}
        onClick={() => void visit.listening.preview.play(sound)}
      >
        <Play className="small-icon" /> <code>{sound.name}</code>
      </button>
      <button
        className="button quiet icon"
        aria-label={`Insert ${sound.name}`}
        title="Put it in the code"
        disabled={!editable}
        onClick={() => editor && insertLines(editor.view, codeFor(sound))}
      >
        <Plus />
      </button>
    </li>
  );
}

export function SoundsPanel(): ReactElement {
  const catalogue = useStore(useRoom().visit.language.catalogue);
  const [query, setQuery] = useState('');
  const [opened, open] = useState<string | undefined>('Bass drums');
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
      {found.length === 0 && <p className="empty">No sound is called that.</p>}
    </>
  );
}
