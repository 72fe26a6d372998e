import { StateEffect, StateField, type EditorState, type Extension, type Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Diagnostic } from '@tutti/protocol';

const finish = StateEffect.define();

/** A paste, or an input method's whole phrase, is no keystroke. */
function isKeystroke(change: Transaction): boolean {
  const grown = change.newDoc.length - change.startState.doc.length;
  return change.isUserEvent('input.type') && Math.abs(grown) <= 1;
}

/** Whether somebody is in the midst of typing here. It ends when they move the cursor, leave the editor or press Run. */
export const typing = StateField.define<boolean>({
  create: () => false,
  update(isTyping, change) {
    const ends = ['select', 'input.paste', 'input.touch'].some((event) => change.isUserEvent(event));
    return !ends && !change.effects.some((effect) => effect.is(finish)) && (isTyping || isKeystroke(change));
  },
  provide: (): Extension => EditorView.focusChangeEffect.of((_state, focusing) => (focusing ? null : finish.of(null))),
});

export const finishTyping = (view: EditorView): void => view.dispatch({ effects: finish.of(null) });

/** Whether a mistake may be only that the line, or the block around it, has not been typed to its end. */
export function isUnfinished({ severity, code, line }: Diagnostic, state: EditorState): boolean {
  if (severity !== 'error' || !state.field(typing)) return false;
  const cursorLine = state.doc.lineAt(state.selection.main.head).number;
  return line === cursorLine || (code === 'missing-end' && line < cursorLine);
}
