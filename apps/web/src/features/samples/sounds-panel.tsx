import { Fragment, useMemo, useState, type CSSProperties, type ReactElement } from 'react';
import { flushSync } from 'react-dom';
import { matching, Search } from '../../base/controls/search.tsx';
import { playableSynths } from '../../base/language/catalogue.ts';
import { useStore } from '../../base/state/store.ts';
import { find } from '../../base/words/find.ts';
import { t } from '../../base/words/translate.ts';
import { useRoom } from '../room/index.ts';
import { CLASS_SHELF, ClassShelf } from './class-shelf.tsx';
import { FAMILY_NAMES, listSounds, type Family, type ListedSound } from './families.ts';
import { FAMILY_PICTURES } from './family-pictures.tsx';
import { SoundRow } from './sound-row.tsx';
import { SOUND_IDEAS } from './sound-words.ts';
import './sounds-panel.css';

const colourOf = (family: Family): CSSProperties => ({ '--hue': FAMILY_PICTURES[family][1] }) as CSSProperties;

const familiesOf = (sounds: ListedSound[]): Family[] => [...new Set(sounds.map(({ family }) => family))];

function Members({ family, sounds }: { family: Family; sounds: ListedSound[] }): ReactElement {
  return (
    <ul className="sounds coloured" style={colourOf(family)} aria-label={FAMILY_NAMES[family]}>
      {sounds
        .filter((sound) => sound.family === family)
        .map((sound) => (
          <SoundRow key={sound.name} sound={sound} />
        ))}
    </ul>
  );
}

export function SoundsPanel(): ReactElement {
  const { language, connection } = useRoom().visit;
  const catalogue = useStore(language.catalogue);
  const [query, setQuery] = useState('');
  const [opened, open] = useState<Family | 'class'>();
  const own = useStore(connection.samples).filter(({ name, folder }) =>
    matching(query, name, `${CLASS_SHELF} ${folder}`),
  );
  const sounds = useMemo(() => listSounds(catalogue ? playableSynths(catalogue) : []), [catalogue]);
  const isSearching = query.trim() !== '';
  const found = isSearching ? find(query, sounds) : [];

  function toggle(family: Family, picture: HTMLElement): void {
    // The family that closes may have been above this one, and the one that opens may be below the edge.
    flushSync(() => open(family === opened ? undefined : family));
    picture.nextElementSibling?.querySelector('li:nth-child(4)')?.scrollIntoView({ block: 'nearest' });
    picture.scrollIntoView({ block: 'nearest' });
  }

  return (
    <>
      <Search label={t('Search sounds')} value={query} onChange={setQuery} ideas={SOUND_IDEAS} />
      {!connection.alone && (!isSearching || own.length > 0) && (
        <ClassShelf
          samples={own}
          isOpen={isSearching || opened === 'class'}
          onToggle={() => open(opened === 'class' ? undefined : 'class')}
        />
      )}
      {!isSearching && (
        <div className="families">
          {familiesOf(sounds).map((family) => (
            <Fragment key={family}>
              <button
                className="family coloured"
                style={colourOf(family)}
                aria-expanded={family === opened}
                onClick={({ currentTarget }) => toggle(family, currentTarget)}
              >
                {FAMILY_PICTURES[family][0]} {FAMILY_NAMES[family]}
              </button>
              {family === opened && <Members family={family} sounds={sounds} />}
            </Fragment>
          ))}
        </div>
      )}
      {familiesOf(found).map((family) => (
        <section key={family} className="found-family" style={colourOf(family)}>
          <h3>
            {FAMILY_PICTURES[family][0]} {FAMILY_NAMES[family]}
          </h3>
          <Members family={family} sounds={found} />
        </section>
      ))}
      {isSearching && found.length + own.length === 0 && (
        <p className="empty">{t('No sound is called that. Try a word such as drum, bell or space.')}</p>
      )}
    </>
  );
}
