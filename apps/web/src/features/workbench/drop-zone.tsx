import type { EditorView } from '@codemirror/view';
import { isSoundFile } from '@tutti/instruments';
import { useEffect, useState, type DragEvent, type ReactElement, type ReactNode } from 'react';
import { readProgram } from '../../base/files/program-files.ts';
import { t } from '../../base/words/translate.ts';
import { messageOf } from '../../base/words/words.ts';
import { insertLines } from '../editor/index.ts';
import { useRoom } from '../room/index.ts';
import { useUploads } from '../samples/index.ts';
import { openProgram } from './open-program.ts';

const hasFiles = ({ dataTransfer }: { dataTransfer: DataTransfer | null }): boolean =>
  // eslint-disable-next-line lingui/no-unlocalized-strings -- the browser's name for them
  dataTransfer?.types.includes('Files') ?? false;

const isSound = ({ name, type }: File): boolean =>
  isSoundFile(name) || (/^(audio|video)\//.test(type) && !/midi/.test(type));

/** A file that is dropped beside the editor would otherwise take the room's place in the tab. */
function useStrayDropsIgnored(): void {
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ['dragover', 'drop'] as const)
      addEventListener(type, (event) => hasFiles(event) && event.preventDefault(), { signal: listening.signal });
    return () => listening.abort();
  }, []);
}

/** A sound that is dropped here is added to the class's samples and gets its line. A program is opened. */
export function DropZone({ children }: { children: ReactNode }): ReactElement {
  const { visit, text, editor, editable } = useRoom();
  const uploads = useUploads();
  const [isOver, setOver] = useState(false);
  useStrayDropsIgnored();

  async function addSounds(files: File[], view: EditorView): Promise<void> {
    if (visit.connection.alone) throw new Error(t('Join a room to add sounds of your own.'));
    visit.notify(t('Adding your sound…'));
    const added = await uploads.add(files);
    const { problems } = uploads.state.get();
    // The pupil may have turned to another tab meanwhile.
    const isStillShown = view.dom.isConnected && !view.state.readOnly;
    if (isStillShown) for (const { name } of added) insertLines(view, `sample :${name}`);
    const notes = [
      ...(isStillShown ? [] : added.map(({ name }) => t('Added :{name}.', { name }))),
      ...problems.map(({ file, message }) => t('{file}: {message}', { file, message })),
    ];
    visit.notify(notes.join('\n') || undefined);
  }

  async function open(files: File[], view: EditorView): Promise<void> {
    const sounds = files.filter(isSound);
    if (sounds.length > 0) await addSounds(sounds, view);
    for (const file of files.filter((each) => !isSound(each))) {
      const tab = openProgram(text, await readProgram(file));
      if (tab && sounds.length === 0)
        visit.notify(t('{name} is in tab {tab}.', { name: file.name, tab: tab.index + 1 }));
    }
  }

  function drop(event: DragEvent): void {
    setOver(false);
    if (!hasFiles(event)) return;
    event.preventDefault();
    // CodeMirror would paste a file's bytes.
    event.stopPropagation();
    if (!editor || !editable) return visit.notify(t('You cannot change this part just now.'));
    const { view } = editor;
    view.dispatch({ selection: { anchor: view.posAtCoords({ x: event.clientX, y: event.clientY }, false) } });
    open([...event.dataTransfer.files], view).catch((error: unknown) => visit.notify(messageOf(error)));
  }

  return (
    <div
      className="sheet"
      onDragOver={(event) => setOver(hasFiles(event))}
      onDragLeave={() => setOver(false)}
      onDropCapture={drop}
    >
      {children}
      {isOver && editable && <p className="drop-hint">{t('Drop a sound to add it, or a program to open it')}</p>}
    </div>
  );
}
