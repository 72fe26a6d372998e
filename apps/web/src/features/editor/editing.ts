import {
  acceptCompletion,
  completionStatus,
  moveCompletionSelection,
  selectedCompletion,
} from '@codemirror/autocomplete';
import { defaultKeymap, insertNewlineAndIndent, toggleComment } from '@codemirror/commands';
import { bracketMatching, indentOnInput, indentRange } from '@codemirror/language';
import { EditorState, type Extension } from '@codemirror/state';
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  type Command,
} from '@codemirror/view';
import { PART_TEXT_LIMIT } from '@tutti/protocol';
import { shortcutOf, takesLetter, type Shortcut } from '../../base/keyboard/shortcuts.ts';
import { isTouchScreen } from '../../base/keyboard/touch-screen.ts';
import { CODE_SIZES, preferences } from '../../base/state/preferences.ts';
import { rubyMode } from './ruby-mode.ts';

/** Takes the first suggestion if none is chosen. With no list open, Tab leaves the editor, as everywhere else. */
const acceptFirst: Command = (view) => {
  if (completionStatus(view.state) !== 'active') return false;
  if (!selectedCompletion(view.state)) moveCompletionSelection(true)(view);
  acceptCompletion(view);
  return true;
};

export const tidyIndents: Command = (view) => {
  if (!view.state.readOnly) view.dispatch({ changes: indentRange(view.state, 0, view.state.doc.length) });
  return true;
};

const resizeCode =
  (step: number): Command =>
  () => {
    const { min, max } = CODE_SIZES;
    preferences.patch({ codeSize: Math.min(max, Math.max(min, preferences.get().codeSize + step)) });
    return true;
  };

const SHORTCUTS: Partial<Record<Shortcut | 'none', Command>> = {
  tidy: tidyIndents,
  comment: toggleComment,
  larger: resizeCode(2),
  smaller: resizeCode(-2),
};

/** On a touch screen the focus would bring up a keyboard that nobody asked for. */
export function focusUnlessTouch(view: EditorView): void {
  if (!isTouchScreen()) view.focus();
}

/** Puts lines in below the cursor's, indented to fit. */
export function insertLines(view: EditorView, code: string): void {
  const line = view.state.doc.lineAt(view.state.selection.main.head);
  const blank = line.text.trim() === '';
  const from = blank ? line.from : line.to;
  const insert = blank ? code : `\n${code}`;
  view.dispatch({
    changes: { from, to: line.to, insert },
    selection: { anchor: from + insert.length },
    scrollIntoView: true,
  });
  view.dispatch({ changes: indentRange(view.state, blank ? from : from + 1, view.state.selection.main.head) });
  focusUnlessTouch(view);
}

/** A child who copies a worksheet types its indents too. Where the editor has just put one, those are let be. */
function absorbTypedIndent(): Extension {
  let indented: { at: number; spaces: number } | undefined;
  const newLine: Command = (view) => {
    if (!insertNewlineAndIndent(view)) return false;
    const at = view.state.selection.main.head;
    indented = { at, spaces: at - view.state.doc.lineAt(at).from };
    return true;
  };
  return [
    keymap.of([{ key: 'Enter', run: newLine }]),
    EditorView.inputHandler.of((_view, from, _to, text) => {
      if (text === ' ' && indented?.at === from && indented.spaces-- > 0) return true;
      indented = undefined;
      return false;
    }),
  ];
}

/** Plain editing of Sonic Pi's language. */
export function editing(onTooLong: () => void): Extension {
  return [
    rubyMode,
    lineNumbers(),
    highlightActiveLine(),
    highlightSpecialChars(),
    drawSelection(),
    indentOnInput(),
    bracketMatching(),
    EditorView.lineWrapping,
    absorbTypedIndent(),
    // Ctrl+Enter is Run.
    keymap.of([
      { key: 'Tab', run: acceptFirst },
      { any: (view, event) => SHORTCUTS[shortcutOf(event) ?? 'none']?.(view) ?? false },
      ...defaultKeymap.filter((binding) => binding.key !== 'Mod-Enter' && !takesLetter(binding)),
    ]),
    EditorState.changeFilter.of((change) => {
      // Only what is typed or pasted here: a classmate's change is already in the shared text.
      const tooLong =
        change.isUserEvent('input') && change.newDoc.length > Math.max(PART_TEXT_LIMIT, change.startState.doc.length);
      if (tooLong) onTooLong();
      return !tooLong;
    }),
  ];
}
