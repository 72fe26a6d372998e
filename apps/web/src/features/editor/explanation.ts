import { StateEffect, StateField, type Extension } from '@codemirror/state';
import { showTooltip, ViewPlugin, type EditorView, type Tooltip } from '@codemirror/view';
import './explanation.css';

const show = StateEffect.define<Tooltip | null>();

const shown = StateField.define<Tooltip | null>({
  create: () => null,
  update(tooltip, { effects, docChanged }) {
    const asked = effects.findLast((effect) => effect.is(show));
    if (asked) return asked.value;
    return docChanged ? null : tooltip;
  },
  provide: (field) => showTooltip.from(field),
});

/** Brings up a few words under a line, since a finger cannot hover. They go at the next tap or key. */
export function explain(view: EditorView, at: number, words: string): void {
  const dom = Object.assign(document.createElement('div'), {
    className: 'explanation',
    textContent: words,
    translate: true,
    dir: document.documentElement.dir,
  });
  view.dispatch({ effects: show.of({ pos: view.state.doc.lineAt(at).from, create: () => ({ dom }) }) });
}

/** What `explain` needs. `notes` has the words for a tap on a line's note, by the note's class. */
export function explanations(notes: Record<string, string>): Extension {
  // Not CodeMirror's own handlers, which never hear of a tap on a note or outside the editor.
  const listeners = ViewPlugin.define((view) => {
    const closing = new AbortController();
    const hide = (): void => {
      if (view.state.field(shown)) view.dispatch({ effects: show.of(null) });
    };
    const explainNote = ({ target }: Event): void => {
      if (!(target instanceof Element)) return;
      const words = Object.entries(notes).find(([className]) => target.matches(`.line-note.${className}`))?.[1];
      if (words) explain(view, view.posAtDOM(target), words);
    };
    for (const type of ['pointerdown', 'keydown']) document.addEventListener(type, hide, closing);
    view.dom.addEventListener('click', explainNote, closing);
    return { destroy: () => closing.abort() };
  });
  return [shown, listeners];
}
