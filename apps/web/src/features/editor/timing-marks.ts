import type { Extension } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { Analysis } from '@tutti/sessions';
import { loopWords, spanFigure } from '../../base/words/timing.ts';
import { t } from '../../base/words/translate.ts';
import { beatGutter, showBeats } from './beat-gutter.ts';
import { explanations } from './explanation.ts';
import { LineMarks } from './line-marks.ts';
import type { Places } from './run-places.ts';

const LOOP_MEANING = t(
  'A loop plays its lines again and again. Once through is called a pass, and it lasts as long as its sleeps and waits add up to.',
);

/** What an analysis puts in the editor: the gutter of beats, and each loop's length. */
export class TimingMarks {
  private readonly notes = new LineMarks();
  readonly extension: Extension = [beatGutter, this.notes.extension, explanations({ period: LOOP_MEANING })];

  /** `places` finds the analysed text's lines in the editor's. */
  show(view: EditorView, { lines, threads }: Analysis, places: Places): void {
    const placed = (line: number, words: string | undefined): { at: number; words: string }[] => {
      const at = places.line(line, view.state.doc);
      return at === undefined || words === undefined ? [] : [{ at, words }];
    };
    const beats = lines.flatMap(({ line, beatInPass, startBeats }) =>
      placed(line, spanFigure(beatInPass ?? startBeats)).map(({ at, words }) => ({
        at,
        figure: words,
        isInLoop: Boolean(beatInPass),
      })),
    );
    const loops = threads.flatMap((thread) => placed(thread.line, loopWords(thread)));
    showBeats(view, beats);
    this.notes.show(
      view,
      loops.map(({ at, words }) => ({ at, className: 'period', note: words })),
    );
  }
}
