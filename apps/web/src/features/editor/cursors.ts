// y-codemirror's own cursors are widgets inside the text, and typing over one can copy its name into the code.
// These are drawn in a layer beside the text instead.
import { Annotation, EditorSelection, type Extension, type SelectionRange } from '@codemirror/state';
import { layer, RectangleMarker, ViewPlugin, type EditorView, type LayerMarker } from '@codemirror/view';
import type { Awareness } from 'y-protocols/awareness';
import * as Y from 'yjs';

/** As the server passes it on, with the name and hue that it has put in. */
interface Presence {
  cursor?: { anchor: Y.RelativePosition; head: Y.RelativePosition } | null;
  user?: { name: string; hue: number };
}

const moved = Annotation.define<true>();

/** A classmate's caret with their name, or without a name a piece of their selection. */
class Mark implements LayerMarker {
  constructor(
    private readonly box: RectangleMarker,
    private readonly hue: number,
    private readonly name?: string,
  ) {}

  eq(other: Mark): boolean {
    return this.box.eq(other.box) && this.hue === other.hue && this.name === other.name;
  }

  draw(): HTMLElement {
    const element = this.box.draw();
    element.style.setProperty('--hue', String(this.hue));
    if (this.name !== undefined) element.appendChild(document.createElement('span')).textContent = this.name;
    return element;
  }
}

function rangeIn(text: Y.Text, { cursor }: Presence, length: number): SelectionRange | undefined {
  const [anchor, head] = [cursor?.anchor, cursor?.head].map((end) => {
    const position =
      end && text.doc && Y.createAbsolutePositionFromRelativePosition(Y.createRelativePositionFromJSON(end), text.doc);
    return position?.type === text ? Math.min(position.index, length) : undefined;
  });
  return anchor === undefined || head === undefined ? undefined : EditorSelection.range(anchor, head);
}

function marksOf(view: EditorView, text: Y.Text, awareness: Awareness): Mark[] {
  return [...(awareness.getStates() as Map<number, Presence>)].flatMap(([client, presence]) => {
    const { user } = presence;
    const range = client === awareness.clientID ? undefined : rangeIn(text, presence, view.state.doc.length);
    if (!range || !user) return [];
    // eslint-disable-next-line lingui/no-unlocalized-strings -- class names
    const selection = range.empty ? [] : RectangleMarker.forRange(view, 'their-selection coloured', range);
    // eslint-disable-next-line lingui/no-unlocalized-strings -- class names
    const caret = RectangleMarker.forRange(view, 'their-caret coloured', EditorSelection.cursor(range.head));
    return [
      ...selection.map((box) => new Mark(box, user.hue)),
      ...caret.map((box) => new Mark(box, user.hue, user.name)),
    ];
  });
}

/** Shows everyone else's cursor in a text, and tells them of this one. It must come after the text's own binding. */
export function cursors(text: Y.Text, awareness: Awareness): Extension {
  const sharing = ViewPlugin.define((view) => {
    const redraw = (_changes: unknown, origin: unknown): void => {
      if (origin !== 'local') view.dispatch({ annotations: moved.of(true) });
    };
    awareness.on('change', redraw);
    return {
      update({ state, docChanged, selectionSet, focusChanged }) {
        if (!view.hasFocus || !(docChanged || selectionSet || focusChanged)) return;
        const at = (index: number): Y.RelativePosition => Y.createRelativePositionFromTypeIndex(text, index);
        const cursor = { anchor: at(state.selection.main.anchor), head: at(state.selection.main.head) };
        if (JSON.stringify(cursor) !== JSON.stringify(awareness.getLocalState()?.cursor))
          awareness.setLocalStateField('cursor', cursor);
      },
      destroy() {
        awareness.off('change', redraw);
        awareness.setLocalStateField('cursor', null);
      },
    };
  });

  const drawing = layer({
    above: true,
    class: 'their-cursors',
    markers: (view) => marksOf(view, text, awareness),
    update: ({ docChanged, viewportChanged, transactions }) =>
      docChanged || viewportChanged || transactions.some((transaction) => transaction.annotation(moved)),
  });
  return [sharing, drawing];
}
