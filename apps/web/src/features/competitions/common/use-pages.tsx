import { ArrowLeft, ArrowRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useApi, type Loaded } from '../../../base/api/api.ts';

interface Pages<Value> {
  loaded: Loaded<Value>;
  reload: () => void;
  /** The buttons that turn the page, given the page's `next`. */
  pager: (next: number | null) => ReactNode;
}

/** A list that comes a page at a time. Another path or query starts again at the first page. */
export function usePages<Value>(path: string, query: Record<string, string> = {}): Pages<Value> {
  const filled = Object.entries(query).filter(([, value]) => value !== '');
  const list = `${path}?${new URLSearchParams(filled)}`;
  const [turned, setTurned] = useState({ list, starts: [] as number[] });
  const starts = turned.list === list ? turned.starts : [];
  const [loaded, reload] = useApi<Value>(starts.length > 0 ? `${list}&after=${starts.at(-1)}` : list);

  function turn(to: number[]): void {
    setTurned({ list, starts: to });
    scrollTo(0, 0);
  }
  const pager = (next: number | null): ReactNode =>
    (next !== null || starts.length > 0) && (
      <nav className="button-row pager" aria-label="Pages">
        <button className="button" aria-disabled={starts.length === 0} onClick={() => turn(starts.slice(0, -1))}>
          <ArrowLeft /> Previous
        </button>
        <span aria-live="polite">Page {starts.length + 1}</span>
        <button
          className="button"
          aria-disabled={next === null}
          onClick={() => next !== null && !starts.includes(next) && turn([...starts, next])}
        >
          Next <ArrowRight />
        </button>
      </nav>
    );
  return { loaded, reload, pager };
}
