import { EditorState, Prec, type Extension } from '@codemirror/state';
import { Decoration, EditorView, keymap, type Command } from '@codemirror/view';
import { choiceAfter, type Value } from './value-at.ts';

export interface ValueActions {
  /** The value at the cursor, if it can be changed. */
  find: (state: EditorState) => Value | undefined;
  /** Puts other code in the place of the value at the cursor. */
  set: (code: string, continues: boolean) => void;
}

const PIXELS_A_STEP = 10;

const outline = Decoration.mark({ class: 'value-at-cursor' });

function drag(view: EditorView, press: MouseEvent, { find, set }: ValueActions): boolean {
  const start = find(view.state);
  const isOnValue = press.target instanceof Element && press.target.closest('.value-at-cursor');
  // A double click selects it, as anywhere else.
  if (!start || !isOnValue || press.button !== 0 || press.detail > 1 || press.shiftKey) return false;
  const dragging = new AbortController();
  let hasMoved = false;
  const move = ({ clientX, clientY }: MouseEvent): void => {
    const by = Math.trunc((clientX - press.clientX + press.clientY - clientY) / PIXELS_A_STEP);
    const code = by === 0 ? start.code : choiceAfter(start, by);
    if (code === find(view.state)?.code) return;
    set(code, hasMoved);
    hasMoved = true;
  };
  const release = ({ clientX: x, clientY: y }: MouseEvent): void => {
    dragging.abort();
    if (!hasMoved) view.dispatch({ selection: { anchor: view.posAtCoords({ x, y }, false) }, userEvent: 'select' });
    view.focus();
  };
  addEventListener('mousemove', move, { signal: dragging.signal });
  addEventListener('mouseup', release, { signal: dragging.signal });
  return true;
}

/** Outlines the value at the cursor, which can then be dragged, or stepped with Ctrl and the up and down keys. */
export function inEditor(actions: ValueActions): Extension {
  const step =
    (by: number): Command =>
    ({ state }) => {
      const value = actions.find(state);
      if (value) actions.set(choiceAfter(value, by), false);
      return value !== undefined;
    };
  return [
    EditorView.decorations.compute(['doc', 'selection', EditorState.readOnly], (state) => {
      const value = actions.find(state);
      return value ? Decoration.set(outline.range(value.from, value.to)) : Decoration.none;
    }),
    EditorView.domEventHandlers({ mousedown: (press, view) => drag(view, press, actions) }),
    Prec.high(
      keymap.of([
        { key: 'Mod-ArrowUp', run: step(1) },
        { key: 'Mod-ArrowDown', run: step(-1) },
      ]),
    ),
  ];
}
