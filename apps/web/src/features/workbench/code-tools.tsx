import { runScopeHandlers } from '@codemirror/view';
import { KeyboardOff, Redo2, Undo2 } from 'lucide-react';
import {
  Suspense,
  useCallback,
  useSyncExternalStore,
  type KeyboardEvent,
  type MouseEvent,
  type ReactElement,
} from 'react';
import { PanelBoundary } from '../../base/controls/error-boundary.tsx';
import { isTouchScreen } from '../../base/keyboard/touch-screen.ts';
import { useStore } from '../../base/state/store.ts';
import { t } from '../../base/words/translate.ts';
import type { PartEditor } from '../editor/index.ts';
import { GridButtons, GridPanel, openGrid } from '../grids/index.ts';
import { useRoom } from '../room/index.ts';
import { ValueTool } from '../values/index.ts';
import { SignRow, Suggestions } from './touch-typing.tsx';
import { useKeyboardUp } from './use-keyboard-up.ts';
import './code-tools.css';

const UNDO_EVENTS = ['stack-item-added', 'stack-item-popped', 'stack-cleared'] as const;

function UndoButtons({ editor }: { editor: PartEditor }): ReactElement {
  const { editable } = useRoom();
  const { undo } = editor.workspace;
  const subscribe = useCallback(
    (changed: () => void) => {
      for (const event of UNDO_EVENTS) undo.on(event, changed);
      return () => UNDO_EVENTS.forEach((event) => undo.off(event, changed));
    },
    [undo],
  );
  const mayUndo = useSyncExternalStore(subscribe, () => undo.canUndo()) && editable;
  const mayRedo = useSyncExternalStore(subscribe, () => undo.canRedo()) && editable;
  // Not `disabled`, which would drop the focus, and on a tablet the keyboard with it.
  return (
    <div className="undo-buttons">
      <button
        className="button quiet icon"
        aria-label={t('Undo')}
        title={t('Undo')}
        aria-disabled={!mayUndo}
        onClick={() => mayUndo && undo.undo()}
      >
        <Undo2 />
      </button>
      <button
        className="button quiet icon"
        aria-label={t('Redo')}
        title={t('Redo')}
        aria-disabled={!mayRedo}
        onClick={() => mayRedo && undo.redo()}
      >
        <Redo2 />
      </button>
    </div>
  );
}

/** Leaves the focus in the editor, and so the keyboard up, when one of the tools is pressed. */
function keepFocus(event: MouseEvent): void {
  // eslint-disable-next-line lingui/no-unlocalized-strings -- a selector
  if (event.target instanceof Element && !event.target.closest('input, select')) event.preventDefault();
}

/** What edits the code without typing, below the editor. */
export function CodeTools({ editor }: { editor: PartEditor }): ReactElement {
  const { editable } = useRoom();
  const grid = useStore(openGrid);
  const hasCode = useStore(editor.state).doc.length > 0;
  const [isKeyboardUp, putKeyboardAway] = useKeyboardUp(editor.view);
  const typesByTouch = editable && isTouchScreen();

  function undoByKey(event: KeyboardEvent): void {
    const isUndoKey = (event.ctrlKey || event.metaKey) && /^[zy]$/i.test(event.key);
    if (isUndoKey && editable && runScopeHandlers(editor.view, event.nativeEvent, 'editor')) event.preventDefault();
  }

  return (
    <div className="all-code-tools" onKeyDown={undoByKey}>
      <div className="code-tools" onMouseDown={keepFocus}>
        {isKeyboardUp ? (
          <button className="button quiet icon" aria-label={t('Hide the keyboard')} onClick={putKeyboardAway}>
            <KeyboardOff />
          </button>
        ) : (
          <GridButtons />
        )}
        <div className="at-cursor">
          {typesByTouch && <Suggestions editor={editor} />}
          <PanelBoundary>
            <Suspense>{hasCode && <ValueTool editor={editor} />}</Suspense>
          </PanelBoundary>
        </div>
        <UndoButtons editor={editor} />
        {typesByTouch && (isKeyboardUp || !grid) && <SignRow editor={editor} />}
      </div>
      {grid && !isKeyboardUp && (
        <PanelBoundary>
          <Suspense>
            <GridPanel key={editor.workspace.index} editor={editor} kind={grid} />
          </Suspense>
        </PanelBoundary>
      )}
    </div>
  );
}
