import { ArrowLeft, ArrowRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useLoaded, type Loaded } from '../api/queries.ts';
import { t } from '../words/translate.ts';

interface Pages<Value> {
  loaded: Loaded<Value>;
  reload: () => void;
  /** The buttons that turn the page, given the page's `next`. */
  pager: (next: number | null) => ReactNode;
}

interface PagesOptions<Value> {
  /** Names the list. Another name starts again at the first page. */
  key: unknown[];
  load: (after: number | undefined) => Promise<Value>;
  refreshSeconds?: number;
}

/** A list that comes a page at a time. */
export function usePages<Value>({ key, load, refreshSeconds }: PagesOptions<Value>): Pages<Value> {
  const list = JSON.stringify(key);
  const [turned, setTurned] = useState({ list, starts: [] as number[] });
  const starts = turned.list === list ? turned.starts : [];
  const after = starts.at(-1);
  const [loaded, reload] = useLoaded([...key, after], () => load(after), { refreshSeconds, keepsLast: true });

  function turn(to: number[]): void {
    setTurned({ list, starts: to });
    scrollTo(0, 0);
  }
  const pager = (next: number | null): ReactNode =>
    (next !== null || starts.length > 0) && (
      <nav className="button-row pager" aria-label={t('Pages')}>
        <button className="button" aria-disabled={starts.length === 0} onClick={() => turn(starts.slice(0, -1))}>
          <ArrowLeft /> {t('Previous')}
        </button>
        <span aria-live="polite">{t('Page {page, number}', { page: starts.length + 1 })}</span>
        <button
          className="button"
          aria-disabled={next === null}
          onClick={() => next !== null && !starts.includes(next) && turn([...starts, next])}
        >
          {t('Next')} <ArrowRight />
        </button>
      </nav>
    );
  return { loaded, reload, pager };
}
