import { unifiedMergeView } from '@codemirror/merge';
import { EditorState } from '@codemirror/state';
import { EditorView, lineNumbers } from '@codemirror/view';
import { isAuthor } from '@tutti/classroom';
import { ERASED_AUTHOR, type Answer, type TextVersion } from '@tutti/protocol';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import { Dialog } from '../../base/controls/dialog.tsx';
import { Name, named } from '../../base/controls/name.tsx';
import { say, t } from '../../base/words/translate.ts';
import { dayAndTime, listed } from '../../base/words/words.ts';
import { rubyMode } from '../editor/index.ts';
import { useAnswer, useRoom } from '../room/index.ts';
import './history-dialog.css';

/** A version's text, with what it added and took away marked. */
function Changes({ text, before }: Answer<'version'>): ReactElement {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const view = new EditorView({
      doc: text,
      parent: holder.current ?? undefined,
      extensions: [
        rubyMode,
        lineNumbers(),
        EditorView.lineWrapping,
        EditorState.readOnly.of(true),
        EditorView.contentAttributes.of({ 'aria-label': t('This version'), tabindex: '0' }),
        unifiedMergeView({ original: before, mergeControls: false }),
      ],
    });
    return () => view.destroy();
  }, [text, before]);
  return <div className="editor" ref={holder} />;
}

function Version({ version, onRestored }: { version: TextVersion; onRestored: () => void }): ReactElement {
  const { you, shown, text, editable } = useRoom();
  const answer = useAnswer('version', { part: shown.id, version: version.id });
  if (answer.state !== 'ready')
    return <p className="empty">{answer.state === 'failed' ? say(answer.error) : t('Loading…')}</p>;

  const restore = (): void => {
    text.replace(version.workspace, answer.value.text);
    text.turnTo(version.workspace, isAuthor(you, shown));
    onRestored();
  };
  return (
    <div className="version">
      <Changes {...answer.value} />
      <footer>
        <small>{t('Green was added, and what is crossed out was taken away.')}</small>
        <button className="button primary" disabled={!editable} onClick={restore}>
          {t('Bring this version back')}
        </button>
      </footer>
    </div>
  );
}

export function HistoryDialog({ onClose }: { onClose: () => void }): ReactElement {
  const { shown } = useRoom();
  const answer = useAnswer('versions', { part: shown.id });
  const [chosenId, choose] = useState<string>();
  const versions = answer.state === 'ready' ? answer.value : [];
  const chosen = versions.find(({ id }) => id === chosenId) ?? versions[0];

  return (
    <Dialog title={named('History of {name}’s part', { name: shown.author.name })} onClose={onClose} wide>
      {chosen ? (
        <div className="history">
          <ol aria-label={t('Versions, the newest first')}>
            {versions.map((version) => (
              <li key={version.id}>
                <button aria-current={version === chosen} onClick={() => choose(version.id)}>
                  <b>
                    <Name>{listed(version.authors.map((name) => (name === ERASED_AUTHOR ? say(name) : name)))}</Name>
                  </b>
                  <small>
                    {dayAndTime(version.at)} · {t('tab {tab}', { tab: version.workspace + 1 })}
                  </small>
                </button>
              </li>
            ))}
          </ol>
          <Version key={chosen.id} version={chosen} onRestored={onClose} />
        </div>
      ) : (
        <p className="empty">
          {
            {
              loading: t('Loading…'),
              ready: t('Nothing has been typed here yet.'),
              failed: 'error' in answer && say(answer.error),
            }[answer.state]
          }
        </p>
      )}
    </Dialog>
  );
}
