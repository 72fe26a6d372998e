import { isLocked } from '@tutti/classroom';
import { SOUND_FILE_ENDINGS } from '@tutti/instruments';
import { SAMPLE_LIMITS, type ClassSample } from '@tutti/protocol';
import { FolderUp, Trash2, Upload } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { Dialog } from '../../base/controls/dialog.tsx';
import { useStore } from '../../base/state/store.ts';
import { useRoom } from '../room/index.ts';
import { SoundRow } from './sound-row.tsx';
import './samples.css';

export const CLASS_SHELF = 'Our class’s samples';

const ACCEPTED = ['audio/*', ...SOUND_FILE_ENDINGS.map((ending) => `.${ending}`)].join();

type Choosing = { multiple: true; accept: string } | { webkitdirectory: true };

function chooseFiles(how: Choosing, onChosen: (files: File[]) => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file' }, how);
  input.onchange = () => onChosen([...(input.files ?? [])]);
  input.click();
}

function Uploader(): ReactElement {
  const screen = useRoom();
  const { uploads } = screen.visit;
  const { busy, progress, problems } = useStore(uploads.state);
  const locked = isLocked(screen);
  const choose = (how: Choosing): void => chooseFiles(how, (files) => void uploads.add(files));
  return (
    <div className="uploader">
      <div>
        <button
          className="button small"
          disabled={locked || busy}
          onClick={() => choose({ multiple: true, accept: ACCEPTED })}
        >
          <Upload /> Add sounds
        </button>
        <button
          className="button small quiet"
          disabled={locked || busy}
          onClick={() => choose({ webkitdirectory: true })}
        >
          <FolderUp /> Add a folder
        </button>
      </div>
      <small>
        {locked
          ? 'You cannot add sounds while you are locked.'
          : `WAV, AIFF, FLAC, MP3 or Ogg, up to ${SAMPLE_LIMITS.seconds} seconds. The whole class can use them.`}
      </small>
      <div aria-live="polite">
        {progress && <p>{progress}</p>}
        {problems.map(({ file, message }, index) => (
          <p key={index} className="upload-problem">
            <b>{file}</b> {message}
          </p>
        ))}
      </div>
    </div>
  );
}

interface ClassShelfProps {
  samples: ClassSample[];
  isOpen: boolean;
  onToggle: () => void;
}

/** The class's own samples, with the way to add and delete them. */
export function ClassShelf({ samples, isOpen, onToggle }: ClassShelfProps): ReactElement {
  const screen = useRoom();
  const { you, parts, visit } = screen;
  const [doomed, doom] = useState<ClassSample>();
  const mayDelete = ({ pupilId }: ClassSample): boolean =>
    !isLocked(screen) && (you.role === 'teacher' || pupilId === you.id);
  const adder = parts.find(({ author }) => author.id === doomed?.pupilId)?.author.name;

  return (
    <section className="shelf">
      <button className="shelf-title" aria-expanded={isOpen} onClick={onToggle}>
        {CLASS_SHELF} <small>{samples.length}</small>
      </button>
      {isOpen && <Uploader />}
      {isOpen && samples.length > 0 && (
        <ul className="sounds">
          {samples.map((own) => (
            <SoundRow key={own.id} sound={{ kind: 'sample', name: own.name, own }}>
              {mayDelete(own) && (
                <button
                  className="button quiet icon"
                  aria-label={`Delete ${own.name}`}
                  title="Delete it"
                  onClick={() => doom(own)}
                >
                  <Trash2 className="small-icon" />
                </button>
              )}
            </SoundRow>
          ))}
        </ul>
      )}
      {doomed && (
        <Dialog title={`Delete :${doomed.name}?`} onClose={() => doom(undefined)}>
          <p>
            {adder && `${adder} added it. `}It will be gone for the whole class. Parts and jams that use it will play
            without it.
          </p>
          <footer>
            <button className="button" onClick={({ currentTarget }) => currentTarget.closest('dialog')?.close()}>
              Keep it
            </button>
            <button
              className="button primary"
              onClick={() => {
                void visit.uploads.delete(doomed);
                doom(undefined);
              }}
            >
              Delete it
            </button>
          </footer>
        </Dialog>
      )}
    </section>
  );
}
