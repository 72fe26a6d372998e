import { useEffect, useEffectEvent, useRef, type ReactElement } from 'react';
import { focusUnlessTouch } from '../editor/index.ts';
import { useRoom } from './room-context.ts';

/** Where the editor's own element goes. */
export function EditorHolder({ takesFocus }: { takesFocus: boolean }): ReactElement {
  const { editor } = useRoom();
  const holder = useRef<HTMLDivElement>(null);
  const mayFocus = useEffectEvent(() => takesFocus && !document.querySelector('dialog[open]'));

  useEffect(() => {
    if (!editor) return;
    holder.current?.append(editor.view.dom);
    if (mayFocus()) focusUnlessTouch(editor.view);
    return () => editor.view.dom.remove();
  }, [editor]);

  return <div className="editor" ref={holder} />;
}
