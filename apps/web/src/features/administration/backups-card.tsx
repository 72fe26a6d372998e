import { Download, Upload } from 'lucide-react';
import { useRef, useState, type ReactElement } from 'react';
import { get, getFile, post, remove, type ApiError } from '../../base/api/api.ts';
import { Confirmation, type Question } from '../../base/controls/confirmation.tsx';
import { download } from '../../base/files/download.ts';
import { t } from '../../base/words/translate.ts';
import { dayAndTime, messageOf } from '../../base/words/words.ts';
import { noteRestored } from '../accounts/index.ts';
import { sizeInWords, type Folder } from './status.ts';

const ASK_AGAIN_MS = 1000;

/** Tutti starts again on the restored data, where this browser may no longer be signed in. */
async function awaitRestart(): Promise<void> {
  for (let isAway = true; isAway;) {
    await new Promise((resolve) => setTimeout(resolve, ASK_AGAIN_MS));
    isAway = await get('/me').then(
      () => false,
      (error: ApiError) => error.mayPass,
    );
  }
  noteRestored();
  location.assign('/teach');
}

export function BackupsCard({ folder, onChange }: { folder: Folder | null; onChange: () => void }): ReactElement {
  const [question, setQuestion] = useState<Question>();
  const [work, setWork] = useState<'downloading' | 'restoring'>();
  const [problem, setProblem] = useState<string>();
  const picker = useRef<HTMLInputElement>(null);

  function downloadBackup(): void {
    if (work) return;
    setWork('downloading');
    setProblem(undefined);
    void getFile('/administration/backup')
      .then((file) =>
        download(
          // eslint-disable-next-line lingui/no-unlocalized-strings -- a name and a date
          `Tutti ${new Date().toISOString().slice(0, 10)}.tutti-backup`,
          new Blob([file], { type: 'application/octet-stream' }),
        ),
      )
      .catch((error: unknown) => setProblem(messageOf(error)))
      .finally(() => {
        setWork(undefined);
        onChange();
      });
  }

  const askToRestore = (title: string, restore: () => Promise<unknown>): void =>
    setQuestion({
      title,
      consequence: t(
        'All classes, work and passwords go back to how they were then, and any music stops. What is here now is set aside, not deleted. Have pupils close their pages first: an open page sends its newer code again.',
      ),
      action: t('Restore'),
      act() {
        setWork('restoring');
        setProblem(undefined);
        restore().then(awaitRestart, (error: unknown) => {
          setWork(undefined);
          setProblem(messageOf(error));
        });
        return Promise.resolve();
      },
    });

  const askToDeleteSetAside = (): void =>
    setQuestion({
      title: t('Delete the old databases?'),
      consequence: t('Work that is only in them will be gone for good. What Tutti shows now is not touched.'),
      action: t('Delete them'),
      act: () => remove('/administration/set-aside').then(onChange),
    });

  return (
    <section className="card">
      <h2>{t('Backups')}</h2>
      <p className="muted">
        {t('A backup holds every class and all their work. Keep one somewhere private, away from this computer.')}
      </p>
      <div className="button-row">
        <button className="button primary" aria-disabled={work !== undefined} onClick={downloadBackup}>
          <Download /> {t('Download a backup')}
        </button>
        {folder && (
          <button className="button" disabled={work === 'restoring'} onClick={() => picker.current?.click()}>
            <Upload /> {t('Restore from a file')}
          </button>
        )}
      </div>
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ target }) => {
          const [file] = target.files ?? [];
          target.value = '';
          if (file)
            askToRestore(t('Restore {file}?', { file: file.name }), () =>
              post('/administration/restore/file', { body: file }),
            );
        }}
      />
      <div aria-live="polite">
        {work === 'downloading' && <p>{t('Making the backup…')}</p>}
        {work === 'restoring' && <p>{t('Restoring… This can take a few minutes. Keep this page open.')}</p>}
      </div>
      {problem && (
        <p className="form-problem" role="alert">
          {problem}
        </p>
      )}
      {folder && folder.backups.length > 0 && (
        <details>
          <summary>{t('Go back to a backup that Tutti made by itself')}</summary>
          <ul className="backup-rows">
            {folder.backups.map(({ name, madeAt, bytes }) => (
              <li key={name}>
                <span>
                  {dayAndTime(madeAt)} <small className="muted">{sizeInWords(bytes)}</small>
                </span>
                <button
                  className="button small"
                  aria-label={t('Restore the backup of {date}', { date: dayAndTime(madeAt) })}
                  disabled={work === 'restoring'}
                  onClick={() =>
                    askToRestore(t('Restore the backup of {date}?', { date: dayAndTime(madeAt) }), () =>
                      post('/administration/restore', { body: { backup: name } }),
                    )
                  }
                >
                  {t('Restore')}
                </button>
              </li>
            ))}
          </ul>
        </details>
      )}
      {folder && folder.setAside > 0 && (
        <p>
          {t(
            'Tutti has set aside {count, plural, one {# old database} other {# old databases}} when restoring or repairing. Erased pupils can still be in there.',
            { count: folder.setAside },
          )}{' '}
          <button className="button small" onClick={askToDeleteSetAside}>
            {t('Delete the old databases')}
          </button>
        </p>
      )}
      {question && <Confirmation {...question} onClose={() => setQuestion(undefined)} />}
    </section>
  );
}
