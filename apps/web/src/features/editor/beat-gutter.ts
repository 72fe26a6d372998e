import { RangeSet, StateEffect, StateField, type Extension } from '@codemirror/state';
import { gutter, GutterMarker, type EditorView } from '@codemirror/view';
import { t } from '../../base/words/translate.ts';
import { explain } from './explanation.ts';

export interface BeatFigure {
  /** The line's start. */
  at: number;
  figure: string;
  isInLoop: boolean;
}

class Beat extends GutterMarker {
  readonly meaning: string;
  private readonly figure: string;

  /** The first figure carries the heading of the column. */
  constructor(
    { figure, isInLoop }: BeatFigure,
    private readonly isFirst: boolean,
  ) {
    super();
    this.figure = figure;
    this.meaning = isInLoop
      ? t(
          'Each time round the loop, this line starts on beat {figure}. Beats count from 0, and each sleep adds to them.',
          { figure },
        )
      : t('This line starts on beat {figure}. Beats count from 0, and each sleep adds to them.', { figure });
  }

  override eq(other: Beat): boolean {
    return other.meaning === this.meaning && other.isFirst === this.isFirst;
  }

  override toDOM(): HTMLElement {
    const figure = Object.assign(document.createElement('span'), { textContent: this.figure, title: this.meaning });
    if (this.isFirst)
      figure.dataset.heading = t('on beat', undefined, 'very short heading over the beats on which lines start');
    return figure;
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
  gutter({
    class: 'beat-gutter',
    markers: (view) => view.state.field(beats),
    domEventHandlers: {
      click(view, { from }) {
        view.state.field(beats).between(from, from, (_from, _to, { meaning }) => explain(view, from, meaning));
        return true;
      },
    },
  }),
];

export function showBeats(view: EditorView, figures: BeatFigure[]): void {
  const markers = figures.map((figure, index) => new Beat(figure, index === 0).range(figure.at));
  view.dispatch({ effects: replace.of(RangeSet.of(markers, true)) });
}
