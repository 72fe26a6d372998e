import { foldedName } from '@tutti/classroom';
import { NAME_LIMIT } from '@tutti/protocol';
import { isolated, msg, WordedError } from '@tutti/words';
import { ArrowLeftRight } from 'lucide-react';
import { useId, useMemo, useState, type ReactElement } from 'react';
import { Choice } from '../../base/controls/controls.tsx';
import { Form } from '../../base/controls/form.tsx';
import { Name, named } from '../../base/controls/name.tsx';
import { t } from '../../base/words/translate.ts';
import { DOUBT_WORDS } from './finding/doubt-words.ts';
import { findNames, type Candidate } from './finding/find-names.ts';
import { guessLayout, swapHalves, type Layout } from './finding/layout.ts';
import type { Table } from './reading/table.ts';

/** What the teacher has changed about a row. */
interface Correction {
  name?: string;
  ticked?: boolean;
}

type Row = Candidate & { ticked: boolean };

interface RowsProps {
  label: string;
  rows: Row[];
  table: Table;
  onCorrect: (id: string, correction: Correction) => void;
}

function Rows({ label, rows, table, onCorrect }: RowsProps): ReactElement {
  return (
    <ul className="candidates" aria-label={label}>
      {rows.map(({ id, row, name, ticked, doubt }) => {
        const cells = table.rows[row]?.filter(Boolean).map(isolated).join(' · ');
        return (
          <li key={id} className={doubt && 'doubtful'} title={cells}>
            <label>
              <input
                type="checkbox"
                checked={ticked}
                onChange={({ target }) => onCorrect(id, { ticked: target.checked })}
              />
              <span className="unseen" translate="no">
                {name || cells}
              </span>
            </label>
            <input
              aria-label={t('Name in row {row}', { row: row + 1 })}
              dir="auto"
              value={name}
              maxLength={NAME_LIMIT}
              spellCheck={false}
              onChange={({ target }) => onCorrect(id, { name: target.value, ticked: true })}
              onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
            />
            {doubt && (
              <small>
                <b>{t('Row {row}: {reason}.', { row: row + 1, reason: DOUBT_WORDS[doubt] })}</b> <Name>{cells}</Name>
              </small>
            )}
          </li>
        );
      })}
    </ul>
  );
}

interface OrderProps {
  /** The halves of one name, as they were first read. */
  halves: [string, string];
  onAnswer: (swaps: boolean) => void;
}

function OrderQuestion({ halves, onAnswer }: OrderProps): ReactElement {
  const group = useId();
  return (
    <fieldset className="list-note">
      <legend>{t('Which of these is a first name? The list does not say.')}</legend>
      {halves.map((half, index) => (
        <label key={index} className="tick">
          <input type="radio" name={group} onChange={() => onAnswer(index === 1)} /> <Name>{half}</Name>
        </label>
      ))}
    </fieldset>
  );
}

function Columns({
  table,
  layout,
  onChange,
}: {
  table: Table;
  layout: Layout;
  onChange: (layout: Layout) => void;
}): ReactElement | undefined {
  const widest = table.rows.reduce((best, row) => (row.length > best.length ? row : best), []);
  if (widest.length < 2) return undefined;
  const columns = Object.fromEntries(
    widest.map((cell, column) => [
      column,
      t('Column {column}: {heading}', { column: column + 1, heading: table.rows[layout.header]?.[column] || cell }),
    ]),
  );
  return (
    <div>
      <Choice
        label={t('First names')}
        value={String(layout.first)}
        holdsNames
        options={columns}
        onChange={(first) => onChange({ ...layout, first: Number(first) })}
      />
      <Choice
        label={t('Surnames')}
        value={String(layout.last)}
        holdsNames
        options={{ ...columns, '-1': t('No column of their own') }}
        onChange={(last) => onChange({ ...layout, last: Number(last) })}
      />
    </div>
  );
}

/** Throws words for a teacher, where the server would refuse the whole list or make two pupils of one name. */
function checkedNames(chosen: Row[], inClass: string[]): string[] {
  if (chosen.length === 0) throw new Error(t('Tick at least one name.'));
  const taken = new Set(inClass.map(foldedName));
  return chosen.map(({ row, name }) => {
    const trimmed = name.trim();
    if (!/[\p{L}\p{N}\p{S}]/u.test(trimmed))
      throw new Error(t('Row {row} has no name. Type one, or take its tick away.', { row: row + 1 }));
    if (taken.has(foldedName(trimmed)))
      throw new WordedError(
        msg('Two pupils would be called {name}. Change the name in row {row}, or take its tick away.', {
          name: trimmed,
          row: row + 1,
        }),
      );
    taken.add(foldedName(trimmed));
    return trimmed;
  });
}

interface Props {
  table: Table;
  inClass: string[];
  onAdd: (names: string[]) => Promise<unknown>;
}

/** Every row of a list, as a pupil or with the reason why not. */
export function ListPreview({ table, inClass, onAdd }: Props): ReactElement {
  const guess = useMemo(() => guessLayout(table.rows), [table]);
  const example = useMemo(
    () =>
      findNames(table, guess, false, []).find(({ doubt, halves }) => !doubt && halves.given && halves.family)?.halves,
    [table, guess],
  );
  const [layout, setLayout] = useState(guess);
  const [surnames, keepSurnames] = useState(false);
  const [corrections, setCorrections] = useState<Record<string, Correction>>({});
  const candidates = useMemo(() => findNames(table, layout, surnames, inClass), [table, layout, surnames, inClass]);

  const rows = candidates.map((candidate): Row => ({
    ...candidate,
    ticked: !candidate.doubt,
    ...corrections[candidate.id],
  }));
  const chosen = rows.filter(({ ticked }) => ticked);
  const repeats = rows.filter(({ doubt }) => doubt === 'twice');
  // A repeat may be another child, so it stands above the titles and totals.
  const doubtful = [...repeats, ...rows.filter((row) => row.doubt && !repeats.includes(row))];
  const leftOut = repeats.find(({ ticked }) => !ticked);
  const correct = (id: string, correction: Correction): void =>
    setCorrections({ ...corrections, [id]: { ...corrections[id], ...correction } });

  return (
    <Form
      action={t('Add {count, plural, one {# pupil} other {# pupils}}', { count: chosen.length })}
      onSubmit={() => onAdd(checkedNames(chosen, inClass))}
      keeps
    >
      {guess.unsure && example && (
        <OrderQuestion
          halves={[example.given, example.family]}
          onAnswer={(swaps) => setLayout(swaps ? swapHalves(guess) : guess)}
        />
      )}
      <Columns table={table} layout={layout} onChange={setLayout} />
      <div className="button-row">
        <label className="tick">
          <input type="checkbox" checked={surnames} onChange={({ target }) => keepSurnames(target.checked)} />{' '}
          {t('Keep whole surnames')}
        </label>
        {example && (
          <button type="button" className="button small push" onClick={() => setLayout(swapHalves(layout))}>
            <ArrowLeftRight /> {t('Swap first names and surnames')}
          </button>
        )}
      </div>
      <div className="list-rows">
        {doubtful.length === rows.length ? (
          <p className="form-problem" role="alert">
            {t('No new names were found.')}
          </p>
        ) : (
          <Rows
            label={t('Pupils to add')}
            rows={rows.filter(({ doubt }) => !doubt)}
            table={table}
            onCorrect={correct}
          />
        )}
        {doubtful.length > 0 && (
          <>
            <h3>{t('Left out, unless you tick them')}</h3>
            <Rows label={t('Rows that are left out')} rows={doubtful} table={table} onCorrect={correct} />
          </>
        )}
      </div>
      <p className="muted" aria-live="polite">
        {t(
          '{count, plural, one {# row} other {# rows}}: {ticked, number} ticked, {leftOut, number} left out. You can correct any name.',
          { count: rows.length, ticked: chosen.length, leftOut: rows.length - chosen.length },
        )}{' '}
        {leftOut && (
          <b>
            {named('{name} is in the list twice. If that is another child, change the second one’s name.', {
              name: leftOut.name,
            })}
          </b>
        )}
      </p>
    </Form>
  );
}
