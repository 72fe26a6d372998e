import { isAuthor } from '@tutti/protocol';
import { Download, Ellipsis, FolderOpen, Headphones, IndentIncrease, Layers, Play, Square, Users } from 'lucide-react';
import { useEffect, useEffectEvent, type ReactElement } from 'react';
import { tidyIndents } from '../../editor/editing.ts';
import { chooseProgram, saveProgram } from '../../editor/files.ts';
import { useStore } from '../../store.ts';
import { Menu } from '../../ui/menu.tsx';
import { messageOf } from '../../words.ts';
import { useRoom } from '../room-context.ts';
import { PlayState } from './play-state.tsx';

/** Ctrl or Cmd with Enter or a full stop, and Sonic Pi's Alt+R and Alt+S. */
function shortcut({
  key,
  code,
  ctrlKey,
  metaKey,
  altKey,
  shiftKey,
}: KeyboardEvent): 'run' | 'practise' | 'stop' | undefined {
  // Ctrl and Alt together are AltGr, which types letters.
  if (altKey) return ctrlKey ? undefined : ({ KeyR: 'run', KeyS: 'stop' } as const)[code];
  if (!ctrlKey && !metaKey) return undefined;
  return key === 'Enter' ? (shiftKey ? 'practise' : 'run') : key === '.' ? 'stop' : undefined;
}

function PartMenu(): ReactElement {
  const { visit, you, shown, editor, editable } = useRoom();

  async function open(): Promise<void> {
    const insert = await chooseProgram();
    if (insert === undefined || !editor) return;
    const { length } = editor.view.state.doc;
    editor.view.dispatch({ changes: { from: 0, to: length, insert } });
    editor.view.focus();
    visit.notify(length > 0 ? 'The file has replaced what was here. Ctrl+Z brings that back.' : undefined);
  }

  return (
    <Menu label="More" icon={<Ellipsis />}>
      <button className="button quiet" disabled={!editable} onClick={() => visit.run(true)}>
        <Layers /> Run on top of what is playing
      </button>
      <button className="button quiet" disabled={!editable} onClick={() => editor && tidyIndents(editor.view)}>
        <IndentIncrease /> Tidy the indents
      </button>
      <button
        className="button quiet"
        disabled={!editable}
        onClick={() => void open().catch((error) => visit.notify(messageOf(error)))}
      >
        <FolderOpen /> Open a file
      </button>
      <button
        className="button quiet"
        onClick={() => editor && saveProgram(shown.author.name, editor.view.state.doc.toString())}
      >
        <Download /> Save as a file
      </button>
      {(isAuthor(you, shown) || you.role === 'teacher') && (
        <button className="button quiet" onClick={() => visit.send('share', { part: shown.id, shared: !shown.shared })}>
          <Users /> {shown.shared ? 'Close this part to classmates' : 'Let classmates change this part'}
        </button>
      )}
    </Menu>
  );
}

export function Toolbar(): ReactElement {
  const { visit, editable } = useRoom();
  const { practising } = useStore(visit.state);
  const allowed = { run: editable, practise: true, stop: editable || practising };

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const action = shortcut(event);
    if (!action) return;
    event.preventDefault();
    if (allowed[action] && !event.repeat) visit[action]();
  });
  useEffect(() => {
    const listening = new AbortController();
    window.addEventListener('keydown', (event) => onKey(event), listening);
    return () => listening.abort();
  }, []);

  return (
    <div className="toolbar">
      <button
        className="button go"
        title="Play it in the room (Ctrl+Enter)"
        disabled={!allowed.run}
        onClick={() => visit.run()}
      >
        <Play fill="currentColor" /> Run
      </button>
      <button
        className="button"
        title="Play it just for you (Ctrl+Shift+Enter)"
        aria-pressed={practising}
        onClick={() => visit.practise()}
      >
        <Headphones /> Practise
      </button>
      <button className="button" title="Ctrl+." disabled={!allowed.stop} onClick={() => visit.stop()}>
        <Square fill="currentColor" className="small-icon" /> Stop
      </button>
      <PlayState />
      <PartMenu />
    </div>
  );
}
