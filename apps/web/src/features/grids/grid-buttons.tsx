import { Drum, Music2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { Store, useStore } from '../../base/state/store.ts';
import { t } from '../../base/words/translate.ts';

export type GridKind = 'drums' | 'tune';

/** Which grid is open below the editor. */
export const openGrid = new Store<GridKind | undefined>(undefined);

export function GridButtons(): ReactElement {
  const open = useStore(openGrid);
  const toggle = (kind: GridKind): void => openGrid.set(open === kind ? undefined : kind);
  return (
    <div className="grid-buttons">
      <button className="button" aria-pressed={open === 'drums'} onClick={() => toggle('drums')}>
        <Drum /> {t('Drums')}
      </button>
      <button className="button" aria-pressed={open === 'tune'} onClick={() => toggle('tune')}>
        <Music2 /> {t('Tune', undefined, 'a melody')}
      </button>
    </div>
  );
}
