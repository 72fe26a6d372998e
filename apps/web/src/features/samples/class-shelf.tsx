import { isLocked } from '@tutti/classroom';
import type { ClassSample } from '@tutti/protocol';
import { Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { Dialog } from '../../base/controls/dialog.tsx';
import { Name } from '../../base/controls/name.tsx';
import { useRoom } from '../room/index.ts';
import { Uploader } from './adding/uploader.tsx';
import { useUploads } from './adding/uploads-context.tsx';
import { SoundRow } from './sound-row.tsx';

export const CLASS_SHELF = 'Our class’s samples';

interface ClassShelfProps {
  samples: ClassSample[];
  isOpen: boolean;
  onToggle: () => void;
}

/** The class's own samples, with the way to add and delete them. */
export function ClassShelf({ samples, isOpen, onToggle }: ClassShelfProps): ReactElement {
  const screen = useRoom();
  const { you, parts } = screen;
  const uploads = useUploads();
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
            <SoundRow key={own.id} sound={{ kind: 'sample', name: own.name, own }} mayReplace={mayDelete(own)}>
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
        <Dialog
          title={
            <>
              Delete <Name>:{doomed.name}</Name>?
            </>
          }
          onClose={() => doom(undefined)}
        >
          <p>
            {adder && (
              <>
                <Name>{adder}</Name> added it.{' '}
              </>
            )}
            It will be gone for the whole class. Parts and jams that use it will play without it.
          </p>
          <footer>
            <button className="button" onClick={({ currentTarget }) => currentTarget.closest('dialog')?.close()}>
              Keep it
            </button>
            <button
              className="button primary"
              onClick={() => {
                void uploads.delete(doomed);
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
