import type { ClassDetail, SecretCard } from '@tutti/protocol/schemas';
import { isolated } from '@tutti/words';
import { useMemo, useState, type ReactElement } from 'react';
import { post } from '../../base/api/api.ts';
import { Choice } from '../../base/controls/controls.tsx';
import { Dialog } from '../../base/controls/dialog.tsx';
import { t } from '../../base/words/translate.ts';
import { messageOf } from '../../base/words/words.ts';
import { likeliestSheet, ROWS_LIMIT } from './finding/find-names.ts';
import { ListPreview } from './list-preview.tsx';
import { LEGACY_ENCODINGS, type LegacyEncoding } from './reading/encodings.ts';
import { LARGEST_LIST_BYTES, readListFile, type ListFile } from './reading/read-file.ts';
import { tableFromText } from './reading/text-table.ts';
import './class-list-dialog.css';

interface Props {
  group: Pick<ClassDetail, 'id' | 'pupils'>;
  onMade: (cards: SecretCard[]) => void;
  onClose: () => void;
}

interface Source extends ListFile {
  sheet: string;
  file?: Blob;
}

/** Takes a list that is pasted or uploaded, and shows who would be added before anyone is. */
export function ClassListDialog({ group, onMade, onClose }: Props): ReactElement {
  const [{ source, problem, round }, setShown] = useState<{ source?: Source; problem?: string; round: number }>({
    round: 0,
  });
  const show = (next?: Source, trouble?: string): void =>
    setShown((last) => ({ source: next, problem: trouble, round: last.round + 1 }));
  const inClass = useMemo(() => group.pupils.map(({ name }) => name), [group.pupils]);
  const table = source?.sheets.get(source.sheet);
  const isTooLong = table !== undefined && table.rows.findLastIndex((row) => row.some(Boolean)) >= ROWS_LIMIT;

  async function read(file: Blob | undefined, encoding?: LegacyEncoding): Promise<void> {
    if (!file) return;
    try {
      const bytes = new Uint8Array(await file.slice(0, LARGEST_LIST_BYTES + 1).arrayBuffer());
      const list = readListFile(bytes, encoding, navigator.language);
      show({ ...list, sheet: likeliestSheet(list.sheets), file });
    } catch (error) {
      show(undefined, messageOf(error));
    }
  }

  const paste = (text: string): void =>
    show(text.trim() ? { sheets: new Map([['', tableFromText(text)]]), sheet: '' } : undefined);
  const add = (names: string[]): Promise<void> =>
    post('/classes/{classId}/pupils', { path: { classId: group.id }, body: { names } }).then(onMade);

  return (
    <Dialog title={t('Add pupils from a list')} onClose={onClose} wide>
      <div className="class-list">
        <div className="form">
          <label className="field">
            {t('Paste the names')}{' '}
            <textarea rows={9} dir="auto" spellCheck={false} onChange={({ target }) => paste(target.value)} />
          </label>
          <label className="field">
            {t('Or choose a CSV or Excel file')}{' '}
            <input type="file" onChange={({ target }) => void read(target.files?.[0])} />
            <small>{t('LibreOffice’s .ods works too. The file stays on this computer.')}</small>
          </label>
          {source && source.sheets.size > 1 && (
            <Choice
              label={t('Sheet', undefined, 'of a spreadsheet')}
              value={source.sheet}
              holdsNames
              options={Object.fromEntries([...source.sheets.keys()].map((name) => [name, isolated(name)]))}
              onChange={(sheet) => show({ ...source, sheet })}
            />
          )}
          {source?.encoding && (
            <div className="list-note">
              <p>
                {t(
                  'This file does not say which alphabet it uses. Check the names, and choose another if they look wrong.',
                )}
              </p>
              <Choice
                label={t('Alphabet')}
                value={source.encoding}
                options={LEGACY_ENCODINGS}
                onChange={(encoding) => void read(source.file, encoding)}
              />
            </div>
          )}
          {(problem ?? isTooLong) && (
            <p className="form-problem" role="alert">
              {problem ??
                t('That list has over {count, plural, one {# row} other {# rows}}. Paste just this class’s.', {
                  count: ROWS_LIMIT,
                })}
            </p>
          )}
        </div>
        {table && !isTooLong ? (
          <ListPreview key={round} table={table} inClass={inClass} onAdd={add} />
        ) : (
          <p className="muted">{t('You will see the names here before anyone is added.')}</p>
        )}
      </div>
    </Dialog>
  );
}
