import type { FunctionHelp } from '@tutti/lang';
import { Plus } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { flushSync } from 'react-dom';
import { matching, Search } from '../../base/controls/search.tsx';
import { EVERYDAY, signature } from '../../base/language/catalogue.ts';
import { useStore } from '../../base/state/store.ts';
import { insertLines } from '../editor/index.ts';
import { useRoom } from '../room/index.ts';

const FIRST_SHELF = 'First steps';
const EXAMPLES_SHELF = 'Examples with tiles';
const RESULTS_SHOWN = 30;

function Entries({ entries }: { entries: readonly FunctionHelp[] }): ReactElement {
  const { editor, editable } = useRoom();
  return (
    <ul>
      {entries.map((help) => (
        <li key={help.name} className="help-card">
          <code translate="no">{signature(help)}</code>
          <p>{help.summary}</p>
          <pre translate="no">{help.example}</pre>
          <button
            className="button small"
            aria-label={`Insert the example for ${help.name}`}
            disabled={!editable}
            onClick={() => editor && insertLines(editor.view, help.example)}
          >
            <Plus /> Insert
          </button>
        </li>
      ))}
    </ul>
  );
}

function Examples(): ReactElement {
  const { visit, editor, editable } = useRoom();
  return (
    <ul>
      {useStore(visit.language.catalogue)?.examples.map(({ title, summary, code }) => (
        <li key={title} className="help-card">
          <strong>{title}</strong>
          <p>{summary}</p>
          <pre translate="no">{code}</pre>
          <button
            className="button small"
            aria-label={`Insert the example: ${title}`}
            disabled={!editable}
            onClick={() => editor && insertLines(editor.view, code)}
          >
            <Plus /> Insert
          </button>
        </li>
      ))}
    </ul>
  );
}

export function HelpPanel(): ReactElement {
  const functions = useStore(useRoom().visit.language.catalogue)?.functions;
  const [query, setQuery] = useState('');
  const [opened, open] = useState<string | undefined>(FIRST_SHELF);
  if (!functions) return <p className="empty">Loading the help…</p>;

  const onShelf = (shelf: string): FunctionHelp[] =>
    shelf === FIRST_SHELF
      ? EVERYDAY.flatMap((name) => functions.filter((help) => help.name === name))
      : functions.filter(({ group }) => group === shelf);
  const byName = functions.filter(({ name }) => matching(query, name)).sort((a, b) => a.name.length - b.name.length);
  const found = [...new Set([...byName, ...functions.filter(({ name, summary }) => matching(query, name, summary))])];

  return (
    <>
      <Search label="Search help" value={query} onChange={setQuery} />
      {query === '' ? (
        [FIRST_SHELF, EXAMPLES_SHELF, ...new Set(functions.map(({ group }) => group))].map((shelf) => (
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
            {shelf === opened && (shelf === EXAMPLES_SHELF ? <Examples /> : <Entries entries={onShelf(shelf)} />)}
          </section>
        ))
      ) : (
        <Entries entries={found.slice(0, RESULTS_SHOWN)} />
      )}
      {found.length === 0 && <p className="empty">The help has nothing about that.</p>}
    </>
  );
}
