import type { ReactElement } from 'react';
import type { Loaded } from '../api/queries.ts';
import { t } from '../words/translate.ts';
import { Said } from './name.tsx';

/** Stands in for a part of a page that is loading, or could not be loaded. */
export function Unready({ loaded }: { loaded: Exclude<Loaded<never>, { state: 'ready' }> }): ReactElement {
  return loaded.state === 'loading' ? (
    <p className="empty">{t('Loading…')}</p>
  ) : (
    <p className="form-problem" role="alert">
      <Said words={loaded.error} />
    </p>
  );
}
