import { isLocked } from '@tutti/classroom';
import { SOUND_FILE_ENDINGS } from '@tutti/instruments';
import { FolderUp, Mic, Upload } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { useApi } from '../../../base/api/queries.ts';
import { Name } from '../../../base/controls/name.tsx';
import { useStore } from '../../../base/state/store.ts';
import { t } from '../../../base/words/translate.ts';
import { useRoom } from '../../room/index.ts';
import { RecordDialog } from '../recording/record-dialog.tsx';
import { RecordingSwitch } from '../recording/recording-switch.tsx';
import { useUploads } from './uploads-context.tsx';
import './uploader.css';

const ACCEPTED = ['audio/*', 'video/*', ...SOUND_FILE_ENDINGS.map((ending) => `.${ending}`)].join();
const RULE_REFRESH_SECONDS = 10;

type Choosing = { multiple: true; accept: string } | { webkitdirectory: true };

function chooseFiles(how: Choosing, onChosen: (files: File[]) => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file' }, how);
  input.onchange = () => onChosen([...(input.files ?? [])]);
  input.click();
}

/** The ways to add a sound, and what came of the last. */
export function Uploader(): ReactElement {
  const screen = useRoom();
  const { you, room } = screen;
  const uploads = useUploads();
  const { busy, progress, problems } = useStore(uploads.state);
  const [recording, setRecording] = useState(false);
  const isTeacher = you.role === 'teacher';
  const [rule] = useApi(
    '/classes/{classId}/recording',
    { path: { classId: room.classId }, query: { role: you.role } },
    { refreshSeconds: RULE_REFRESH_SECONDS, enabled: !isTeacher },
  );
  const mayRecord = isTeacher || (rule.state === 'ready' && rule.value.allowed);
  const locked = isLocked(screen);
  const choose = (how: Choosing): void => chooseFiles(how, (files) => void uploads.add(files));
  const addRecording = (...made: Parameters<typeof uploads.addRecording>): void => {
    setRecording(false);
    void uploads.addRecording(...made);
  };

  return (
    <div className="uploader">
      <div>
        <button className="button small" disabled={locked} onClick={() => choose({ multiple: true, accept: ACCEPTED })}>
          <Upload /> {t('Add sounds')}
        </button>
        {mayRecord && (
          <button className="button small" disabled={locked} onClick={() => setRecording(true)}>
            <Mic /> {t('Record', undefined, 'a button: record a sound')}
          </button>
        )}
        <button className="button small quiet" disabled={locked} onClick={() => choose({ webkitdirectory: true })}>
          <FolderUp /> {t('Add a folder')}
        </button>
      </div>
      <small>
        {locked
          ? t('You cannot add sounds while you are locked.')
          : t('A sound file, a voice memo or a video. The whole class can use it.')}
        {rule.state === 'ready' && !mayRecord && ` ${t('Your teacher has turned recording off.')}`}
      </small>
      {isTeacher && <RecordingSwitch classId={room.classId} />}
      <div aria-live="polite" aria-busy={busy}>
        {progress && <p translate={progress.includes(':') ? 'no' : undefined}>{progress}</p>}
        {problems.map(({ file, message }, index) => (
          <p key={index} className="upload-problem">
            <b>
              <Name>{file}</Name>
            </b>{' '}
            {message}
          </p>
        ))}
      </div>
      {recording && mayRecord && !locked && (
        <RecordDialog onRecorded={addRecording} onFile={addRecording} onClose={() => setRecording(false)} />
      )}
    </div>
  );
}
