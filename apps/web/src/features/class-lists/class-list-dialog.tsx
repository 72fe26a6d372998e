import type { ClassDetail, SecretCard } from '@tutti/protocol/schemas';
import { useState, type ReactElement } from 'react';
import { post } from '../../base/api/api.ts';
import { Choice } from '../../base/controls/controls.tsx';
import { Dialog } from '../../base/controls/dialog.tsx';
import { Form } from '../../base/controls/form.tsx';
import { counted, messageOf } from '../../base/words/words.ts';
import { findNames, guessLayout, type Layout } from './find-names.ts';
import {
  LARGEST_LIST_BYTES,
  LEGACY_ENCODINGS,
  needsEncoding,
  tableFromText,
  tablesFromFile,
  type LegacyEncoding,
  type Table,
} from './read-table.ts';
import './class-list-dialog.css';

interface Props {
  group: ClassDetail;
  onMade: (cards: SecretCard[]) => void;
  onClose: () => void;
}

interface Source {
  sheets: Map<string, Table>;
  sheet: string;
  /** For a file that does not say how its accents are written. */
  legacy?: { bytes: Uint8Array<ArrayBuffer>; encoding: LegacyEncoding };
}

/** A whole school's register is more than one class, and too long to show. */
const ROWS_LIMIT = 1000;

function Preview({ table, group, onMade }: Omit<Props, 'onClose'> & { table: Table }): ReactElement {
  const [corrections, correct] = useState<Partial<Layout>>({});
  const [surnames, keepSurnames] = useState(false);
  const [ticks, setTicks] = useState<Record<number, boolean>>({});
  if (table.length > ROWS_LIMIT)
    return <p className="form-problem">That list has over {ROWS_LIMIT} rows. Paste just this class’s.</p>;

  const layout = { ...guessLayout(table), ...corrections };
  const candidates = findNames(
    table,
    layout,
    surnames,
    group.pupils.map(({ name }) => name),
  );
  const chosen = candidates.filter(({ row, doubt }) => ticks[row] ?? !doubt);
  const example = table[layout.header] ?? table[(chosen.at(-1) ?? candidates[0])?.row ?? 0] ?? [];
  const columns = Object.fromEntries(example.map((cell, column) => [column, `Column ${column + 1}: ${cell}`]));

  return (
    <Form
      action={`Add ${counted(chosen.length, 'pupil')}`}
      onSubmit={() =>
        post('/classes/{classId}/pupils', {
          path: { classId: group.id },
          body: { names: chosen.map(({ name }) => name) },
        }).then(onMade)
      }
    >
      <div>
        {example.length > 1 && (
          <>
            <Choice
              label="First names"
              value={String(layout.first)}
              options={columns}
              onChange={(first) => correct({ ...corrections, first: Number(first) })}
            />
            <Choice
              label="Surnames"
              value={String(layout.last)}
              options={{ ...columns, '-1': 'No column of their own' }}
              onChange={(last) => correct({ ...corrections, last: Number(last) })}
            />
          </>
        )}
        <label className="tick">
          <input type="checkbox" checked={surnames} onChange={({ target }) => keepSurnames(target.checked)} /> Keep
          whole surnames
        </label>
      </div>
      {candidates.length === 0 && <p className="form-problem">No names were found.</p>}
      {chosen.length < candidates.length && (
        <p className="muted">
          {chosen.length} of {counted(candidates.length, 'name')} ticked. Check the others in the list.
        </p>
      )}
      <ul className="candidates" aria-label="Pupils to add">
        {candidates.map((candidate) => (
          <li key={candidate.row}>
            <label className="tick">
              <input
                type="checkbox"
                checked={chosen.includes(candidate)}
                onChange={({ target }) => setTicks({ ...ticks, [candidate.row]: target.checked })}
              />
              <span>
                {candidate.name} <small>{candidate.doubt}</small>
              </span>
            </label>
          </li>
        ))}
      </ul>
    </Form>
  );
}

/** Takes a list that is pasted or uploaded, and shows who would be added before anyone is. */
export function ClassListDialog({ onClose, ...rest }: Props): ReactElement {
  const [source, setSource] = useState<Source>();
  const [problem, setProblem] = useState<string>();
  const table = source?.sheets.get(source.sheet);

  function show(next?: Source, trouble?: string): void {
    setSource(next);
    setProblem(trouble);
  }

  async function read(bytes: Uint8Array<ArrayBuffer>, encoding: LegacyEncoding = 'windows-1252'): Promise<void> {
    try {
      const sheets = await tablesFromFile(bytes, encoding);
      const sheet = [...sheets].find(([, rows]) => rows.length > 1)?.[0] ?? [...sheets.keys()][0] ?? '';
      show({ sheets, sheet, legacy: needsEncoding(bytes) ? { bytes, encoding } : undefined });
    } catch (error) {
      show(undefined, messageOf(error));
    }
  }

  const paste = (text: string): void =>
    show(text.trim() ? { sheets: new Map([['', tableFromText(text)]]), sheet: '' } : undefined);
  const upload = (file?: File): void =>
    void file
      ?.slice(0, LARGEST_LIST_BYTES + 1)
      .arrayBuffer()
      .then((buffer) => read(new Uint8Array(buffer)));
  const { legacy } = source ?? {};

  return (
    <Dialog title="Add pupils from a list" onClose={onClose} wide>
      <div className="class-list">
        <div className="form">
          <label className="field">
            Paste the names <textarea rows={9} spellCheck={false} onChange={({ target }) => paste(target.value)} />
          </label>
          <label className="field">
            Or choose a CSV or Excel file <input type="file" onChange={({ target }) => upload(target.files?.[0])} />
          </label>
          {source && source.sheets.size > 1 && (
            <Choice
              label="Sheet"
              value={source.sheet}
              options={Object.fromEntries([...source.sheets.keys()].map((name) => [name, name]))}
              onChange={(sheet) => show({ ...source, sheet })}
            />
          )}
          {legacy && (
            <p className="banner warning">
              This file does not say which alphabet it uses. Check the names, and choose another if they look wrong.
            </p>
          )}
          {legacy && (
            <Choice
              label="Alphabet"
              value={legacy.encoding}
              options={LEGACY_ENCODINGS}
              onChange={(encoding) => void read(legacy.bytes, encoding)}
            />
          )}
          {problem && (
            <p className="form-problem" role="alert">
              {problem}
            </p>
          )}
        </div>
        {table ? (
          <Preview key={String(table)} table={table} {...rest} />
        ) : (
          <p className="muted">You will see the names here before anyone is added.</p>
        )}
      </div>
    </Dialog>
  );
}
