import { isAuthor } from '@tutti/protocol';
import { ArrowLeft, X } from 'lucide-react';
import { useEffect, useEffectEvent, useRef, type ReactElement } from 'react';
import { useStore } from '../../store.ts';
import { partColour, useRoom } from '../room-context.ts';
import { Problems } from './problems.tsx';
import { Toolbar } from './toolbar.tsx';

function Visiting(): ReactElement {
  const { visit, shown, editable } = useRoom();
  return (
    <div className="banner visiting coloured" style={partColour(shown)}>
      <p>
        <strong>This is {shown.author.name}’s part.</strong> {editable ? 'You can change it.' : 'You can read it.'}
      </p>
      <button className="button small" onClick={() => visit.show()}>
        <ArrowLeft /> Back to mine
      </button>
    </div>
  );
}

function Notice(): ReactElement {
  const { visit } = useRoom();
  const { notice } = useStore(visit.state);
  return (
    <div aria-live="assertive">
      {notice && (
        <div className="banner warning">
          <p>{notice}</p>
          <button className="button small quiet icon" aria-label="Dismiss" onClick={() => visit.notify()}>
            <X />
          </button>
        </div>
      )}
    </div>
  );
}

function TextTrouble({ loading }: { loading: boolean }): ReactElement | undefined {
  const { visit } = useRoom();
  const problem = useStore(visit.texts.problem);
  if (problem) {
    return (
      <div className="banner error" role="alert">
        <p>{problem}</p>
      </div>
    );
  }
  return loading ? <p className="empty">Loading this part…</p> : undefined;
}

/** The editor, with its buttons above and its problems below. */
export function Workbench(): ReactElement {
  const { you, shown, editor } = useRoom();
  const holder = useRef<HTMLDivElement>(null);
  // Only one's own part takes the focus, so that the list of parts can be gone through by keyboard.
  const takesFocus = useEffectEvent(() => isAuthor(you, shown) && !document.querySelector('dialog[open]'));

  useEffect(() => {
    if (!editor) return;
    holder.current?.append(editor.view.dom);
    if (takesFocus()) editor.view.focus();
    return () => editor.view.dom.remove();
  }, [editor]);

  return (
    <main className="workbench">
      <Toolbar />
      {!isAuthor(you, shown) && <Visiting />}
      <Notice />
      <TextTrouble loading={!editor} />
      <div className="editor" ref={holder} />
      {editor && <Problems editor={editor} />}
    </main>
  );
}
