import { RangeSet, StateEffect, StateField, type Extension } from '@codemirror/state';
import { gutter, GutterMarker, type EditorView } from '@codemirror/view';

class Beat extends GutterMarker {
  constructor(private readonly figure: string) {
    super();
  }

  override eq(other: Beat): boolean {
    return other.figure === this.figure;
  }

  override toDOM(): HTMLElement {
    const title = `This line starts after ${this.figure} beats`;
    return Object.assign(document.createElement('span'), { textContent: this.figure, title });
  }
}

const replace = StateEffect.define<RangeSet<Beat>>();

const beats = StateField.define<RangeSet<Beat>>({
  create: () => RangeSet.empty,
  update: (markers, { effects, changes }) =>
    effects.findLast((effect) => effect.is(replace))?.value ?? markers.map(changes),
});

/** The beat on which each line starts: within its pass for a line in a loop, and otherwise within the piece. */
export const beatGutter: Extension = [
  beats,
  gutter({ class: 'beat-gutter', markers: (view) => view.state.field(beats) }),
];

/** `at` is a line's start. */
export function showBeats(view: EditorView, figures: { at: number; figure: string }[]): void {
  const markers = figures.map(({ at, figure }) => new Beat(figure).range(at));
  view.dispatch({ effects: replace.of(RangeSet.of(markers, true)) });
}
