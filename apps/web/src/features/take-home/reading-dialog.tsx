import { ownPart } from '@tutti/classroom';
import { Download, FilePlus } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { useLoaded } from '../../base/api/queries.ts';
import { Dialog } from '../../base/controls/dialog.tsx';
import { saveProgram } from '../../base/files/program-files.ts';
import { say, t } from '../../base/words/translate.ts';
import { messageOf } from '../../base/words/words.ts';
import { PartCode } from '../pieces/index.ts';
import { useRoom } from '../room/index.ts';
import { readLink } from './program-link.ts';
import './take-home.css';

function Reading({ code, onClose }: { code: string; onClose: () => void }): ReactElement {
  const screen = useRoom();
  const { visit, shown, text, editor, editable } = screen;
  const [problem, setProblem] = useState<string>();
  const isOwn = ownPart(screen)?.id === shown.id;

  function keep(): void {
    try {
      if (!editable) throw new Error(t('You cannot open code while your part is locked.'));
      text.openCode(code);
      onClose();
    } catch (error) {
      setProblem(messageOf(error));
    }
  }

  return (
    <div className="take-home">
      <p className="muted">{t('Read it first. Nothing plays, and none of your own code is changed.')}</p>
      <PartCode name="" text={code} index={0} named={false} />
      {problem && (
        <p className="form-problem" role="alert">
          {problem}
        </p>
      )}
      <div className="button-row">
        {isOwn ? (
          <button className="button primary" disabled={!editor} onClick={keep}>
            <FilePlus /> {t('Put a copy in a new tab')}
          </button>
        ) : (
          <button className="button primary" onClick={() => visit.show()}>
            {t('Go to my part, to keep a copy')}
          </button>
        )}
        <button className="button" onClick={() => saveProgram('music', code)}>
          <Download /> {t('Save as a file')}
        </button>
      </div>
      {visit.connection.alone && <small>{t('To use it in class, paste this page’s link into your part there.')}</small>}
    </div>
  );
}

export default function ReadingDialog({ link, onClose }: { link: string; onClose: () => void }): ReactElement {
  const [read] = useLoaded<string, Error>(['link', link], () => readLink(link));
  return (
    <Dialog
      title={read.state === 'failed' ? t('This link does not open') : t('Code from a link')}
      onClose={onClose}
      wide
    >
      {read.state === 'failed' && <p role="alert">{say(read.error)}</p>}
      {read.state === 'ready' && <Reading code={read.value} onClose={onClose} />}
    </Dialog>
  );
}
