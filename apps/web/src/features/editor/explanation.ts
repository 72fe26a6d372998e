import { StateEffect, StateField, type Extension } from '@codemirror/state';
import { EditorView, showTooltip, type Tooltip } from '@codemirror/view';
import './explanation.css';

const show = StateEffect.define<Tooltip | null>();

const shown = StateField.define<Tooltip | null>({
  create: () => null,
  update(tooltip, { effects, docChanged, selection }) {
    const asked = effects.findLast((effect) => effect.is(show));
    if (asked) return asked.value;
    return docChanged || selection ? null : tooltip;
  },
  provide: (field) => showTooltip.from(field),
});

const hide = (view: EditorView): void => view.dispatch({ effects: show.of(null) });

/** A few words that a tap brings up, since a finger cannot hover. They go at the next tap or key. */
export const explanations: Extension = [
  shown,
  EditorView.focusChangeEffect.of((_state, focusing) => (focusing ? null : show.of(null))),
];

export function explain(view: EditorView, pos: number, words: string): void {
  const create = (): { dom: HTMLElement } => {
    const dom = Object.assign(document.createElement('div'), {
      className: 'explanation',
      textContent: words,
      translate: true,
    });
    dom.onclick = () => hide(view);
    return { dom };
  };
  view.dispatch({ effects: show.of({ pos, create }) });
}
