import { EditorState, type Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { t } from '../../base/words/translate.ts';

/** Words within the editor. They may begin with code, so their own first letter cannot settle their direction. */
export const inPageDirection = (words: string): HTMLElement =>
  Object.assign(document.createElement('span'), { textContent: words, dir: document.documentElement.dir });

const PHRASES = {
  close: t('close', undefined, 'a button'),
  Completions: t('Completions', undefined, 'of code'),
  'Control character': t('Control character'),
  Diagnostics: t('Diagnostics', undefined, 'mistakes and tips in code'),
  'No diagnostics': t('No diagnostics'),
  'Selection deleted': t('Selection deleted'),
};

/** CodeMirror's own words follow the page's language, while code runs left to right in every language. */
export const editorWords: Extension = [EditorState.phrases.of(PHRASES), EditorView.editorAttributes.of({ dir: 'ltr' })];
