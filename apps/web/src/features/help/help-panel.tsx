import { Plus } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import { flushSync } from 'react-dom';
import { Search } from '../../base/controls/search.tsx';
import { withCode } from '../../base/controls/with-code.tsx';
import { useStore } from '../../base/state/store.ts';
import { find } from '../../base/words/find.ts';
import { t } from '../../base/words/translate.ts';
import { insertLines } from '../editor/index.ts';
import { useRoom } from '../room/index.ts';
import { HELP_IDEAS } from './answers.ts';
import { entriesOn, FIRST_SHELF, shelvesOf, type Entry } from './entries.ts';

const RESULTS_SHOWN = 30;

function Entries({ entries }: { entries: readonly Entry[] }): ReactElement {
  const { editor, editable } = useRoom();
  return (
    <ul>
      {entries.map(({ name, title, isFunction, summary, code }) => (
        <li key={title} className="help-card">
          {isFunction ? <code translate="no">{title}</code> : <strong>{title}</strong>}
          <p>{withCode(summary)}</p>
          {code && (
            <>
              <pre translate="no" dir="ltr">
                {code}
              </pre>
              <button
                className="button small"
                aria-label={
                  isFunction
                    ? t('Insert the example for {name}', { name })
                    : t('Insert the example: {title}', { title })
                }
                disabled={!editable}
                onClick={() => editor && insertLines(editor.view, code)}
              >
                <Plus /> {t('Insert')}
              </button>
            </>
          )}
        </li>
      ))}
    </ul>
  );
}

export function HelpPanel(): ReactElement {
  const catalogue = useStore(useRoom().visit.language.catalogue);
  const [query, setQuery] = useState('');
  const [opened, open] = useState<string | undefined>(FIRST_SHELF);
  const shelves = useMemo(() => catalogue && shelvesOf(catalogue), [catalogue]);
  if (!shelves) return <p className="empty">{t('Loading the help…')}</p>;
  const found = query.trim() === '' ? undefined : find(query, entriesOn(shelves));

  return (
    <>
      <Search label={t('Search help')} value={query} onChange={setQuery} ideas={HELP_IDEAS} />
      {found ? (
        <Entries entries={found.slice(0, RESULTS_SHOWN)} />
      ) : (
        [...shelves].map(([shelf, entries]) => (
          <section key={shelf} className="shelf">
            <button
              className="shelf-title"
              aria-expanded={shelf === opened}
              onClick={({ currentTarget }) => {
                // The shelf that closes may have been above this one, and would take it out of sight.
                flushSync(() => open(shelf === opened ? undefined : shelf));
                currentTarget.scrollIntoView({ block: 'nearest' });
              }}
            >
              {shelf}
            </button>
            {shelf === opened && <Entries entries={entries} />}
          </section>
        ))
      )}
      {found?.length === 0 && (
        <p className="empty">{t('The help has nothing about that. Try one short word, such as faster.')}</p>
      )}
    </>
  );
}
