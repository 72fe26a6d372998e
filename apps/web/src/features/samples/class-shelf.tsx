import { isLocked } from '@tutti/classroom';
import type { ClassSample } from '@tutti/protocol';
import { Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { Dialog } from '../../base/controls/dialog.tsx';
import { named } from '../../base/controls/name.tsx';
import { t } from '../../base/words/translate.ts';
import { useRoom } from '../room/index.ts';
import { Uploader } from './adding/uploader.tsx';
import { useUploads } from './adding/uploads-context.tsx';
import { SoundRow } from './sound-row.tsx';

export const CLASS_SHELF = t('Our class’s samples');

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
                  aria-label={t('Delete {name}', { name: own.name })}
                  title={t('Delete it')}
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
        <Dialog title={named('Delete {name}?', { name: `:${doomed.name}` })} onClose={() => doom(undefined)}>
          <p>
            {adder && <>{named('{name} added it.', { name: adder })} </>}
            {t('It will be gone for the whole class. Parts and jams that use it will play without it.')}
          </p>
          <footer>
            <button className="button" onClick={({ currentTarget }) => currentTarget.closest('dialog')?.close()}>
              {t('Keep it')}
            </button>
            <button
              className="button primary"
              onClick={() => {
                void uploads.delete(doomed);
                doom(undefined);
              }}
            >
              {t('Delete it')}
            </button>
          </footer>
        </Dialog>
      )}
    </section>
  );
}
