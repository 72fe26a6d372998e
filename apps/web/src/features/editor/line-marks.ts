import { StateEffect, StateField, type Extension } from '@codemirror/state';
import { Decoration, EditorView, WidgetType, type DecorationSet } from '@codemirror/view';

/** A line that is lit, or that has a few words after it. */
export interface LineMark {
  /** The line's start. */
  at: number;
  className: string;
  note?: string;
}

class Note extends WidgetType {
  constructor(
    private readonly text: string,
    private readonly className: string,
  ) {
    super();
  }

  override eq(other: Note): boolean {
    return other.text === this.text && other.className === this.className;
  }

  toDOM(): HTMLElement {
    const note = document.createElement('span');
    note.className = `line-note ${this.className}`;
    // Drawn by the style sheet, so that it is never copied or read as part of the code.
    note.dataset.note = this.text;
    // `auto` cannot see what a style sheet draws.
    note.dir = document.documentElement.dir;
    return note;
  }
}

/** A layer of marks that is replaced as a whole, and follows edits in between. */
export class LineMarks {
  readonly extension: Extension;
  private readonly replace = StateEffect.define<DecorationSet>();
  private shown = '[]';

  constructor() {
    this.extension = StateField.define<DecorationSet>({
      create: () => Decoration.none,
      update: (marks, { effects, changes }) =>
        effects.findLast((effect) => effect.is(this.replace))?.value ?? marks.map(changes),
      provide: (field) => EditorView.decorations.from(field),
    });
  }

  /** Cheap to call every frame: it does nothing unless the marks have changed. */
  show(view: EditorView, marks: LineMark[]): void {
    if (JSON.stringify(marks) === this.shown) return;
    this.shown = JSON.stringify(marks);
    const ranges = marks.map(({ at, className, note }) =>
      note === undefined
        ? Decoration.line({ class: className }).range(at)
        : Decoration.widget({ widget: new Note(note, className), side: 1 }).range(view.state.doc.lineAt(at).to),
    );
    view.dispatch({ effects: this.replace.of(Decoration.set(ranges, true)) });
  }
}
