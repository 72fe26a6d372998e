import type { FunctionHelp } from '@tutti/lang';
import { Plus } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { insertLines } from '../editor/editing.ts';
import { EVERYDAY, signature } from '../language/catalogue.ts';
import { useRoom } from '../room/room-context.ts';
import { useStore } from '../store.ts';
import { matching, Search } from './search.tsx';

const FIRST_SHELF = 'First steps';
const RESULTS_SHOWN = 30;

function Entries({ entries }: { entries: readonly FunctionHelp[] }): ReactElement {
  const { editor, editable } = useRoom();
  return (
    <ul>
      {entries.map((help) => (
        <li key={help.name} className="help-card">
          <code>{signature(help)}</code>
          <p>{help.summary}</p>
          <pre>{help.example}</pre>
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
        [FIRST_SHELF, ...new Set(functions.map(({ group }) => group))].map((shelf) => (
          <section key={shelf} className="shelf">
            <button
              className="shelf-title"
              aria-expanded={shelf === opened}
              onClick={() => open(shelf === opened ? undefined : shelf)}
            >
              {shelf}
            </button>
            {shelf === opened && <Entries entries={onShelf(shelf)} />}
          </section>
        ))
      ) : (
        <Entries entries={found.slice(0, RESULTS_SHOWN)} />
      )}
      {found.length === 0 && <p className="empty">The help has nothing about that.</p>}
    </>
  );
}
