import {
  acceptCompletion,
  currentCompletions,
  selectedCompletionIndex,
  setSelectedCompletion,
} from '@codemirror/autocomplete';
import { cursorCharLeft, cursorCharRight } from '@codemirror/commands';
import { ArrowLeft, ArrowRight } from 'lucide-react';
import type { ReactElement } from 'react';
import { useStore } from '../../base/state/store.ts';
import { t } from '../../base/words/translate.ts';
import type { PartEditor } from '../editor/index.ts';

/** Those that a touch keyboard hides, the most needed first. */
const SIGNS = {
  ':': t('Colon'),
  _: t('Underscore'),
  ',': t('Comma'),
  '.': t('Dot', undefined, 'a sign on a key'),
  '[': t('Left square bracket'),
  ']': t('Right square bracket'),
  '(': t('Left round bracket'),
  ')': t('Right round bracket'),
  '=': t('Equals'),
  '#': t('Hash', undefined, 'a sign on a key'),
  '|': t('Upright line'),
  '"': t('Quotation mark'),
  '-': t('Minus'),
  '+': t('Plus'),
  '*': t('Times', undefined, 'a sign on a key'),
  '/': t('Slash'),
  '{': t('Left curly bracket'),
  '}': t('Right curly bracket'),
};
const SUGGESTIONS_SHOWN = 20;

export function SignRow({ editor: { view } }: { editor: PartEditor }): ReactElement {
  function type(sign: string): void {
    view.focus();
    view.dispatch(view.state.replaceSelection(sign), { userEvent: 'input.type', scrollIntoView: true });
  }
  return (
    <div dir="ltr" className="sign-row" role="group" aria-label={t('Signs')}>
      {Object.entries(SIGNS).map(([sign, name]) => (
        <button key={sign} translate="no" aria-label={name} onClick={() => type(sign)}>
          {sign}
        </button>
      ))}
      <button aria-label={t('Cursor left')} onClick={() => cursorCharLeft(view)}>
        <ArrowLeft />
      </button>
      <button aria-label={t('Cursor right')} onClick={() => cursorCharRight(view)}>
        <ArrowRight />
      </button>
    </div>
  );
}

/** The editor's suggestions as a row, since its list would cover the little code that a small screen shows. */
export function Suggestions({ editor }: { editor: PartEditor }): ReactElement | undefined {
  const state = useStore(editor.state);
  const completions = currentCompletions(state).slice(0, SUGGESTIONS_SHOWN);
  const { from, text } = state.doc.lineAt(state.selection.main.head);
  const isTyped = ({ label }: { label: string }): boolean =>
    text.slice(0, state.selection.main.head - from).endsWith(label);
  // A whole name that has no other ending leaves the place to its tool.
  if (completions.every(isTyped)) return undefined;

  function accept(index: number): void {
    editor.view.dispatch({ effects: setSelectedCompletion(index) });
    acceptCompletion(editor.view);
  }
  return (
    <div dir="ltr" className="suggestions" role="group" aria-label={t('Suggestions')} translate="no">
      {completions.map(({ label }, index) => (
        <button
          key={label}
          className={index === selectedCompletionIndex(state) ? 'button primary' : 'button'}
          onClick={() => accept(index)}
        >
          {label}
        </button>
      ))}
    </div>
  );
}
