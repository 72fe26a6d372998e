import type { ReactElement } from 'react';
import type { Loaded } from '../api/queries.ts';

/** Stands in for a part of a page that is loading, or could not be loaded. */
export function Unready({ loaded }: { loaded: Exclude<Loaded<never>, { state: 'ready' }> }): ReactElement {
  return loaded.state === 'loading' ? (
    <p className="empty">Loading…</p>
  ) : (
    <p className="form-problem" role="alert">
      {loaded.error.message}
    </p>
  );
}
