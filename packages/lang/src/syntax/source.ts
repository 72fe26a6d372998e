import type { Diagnostic, Fix, Severity, TextRange } from '@tutti/protocol';
import { wordingOf, type Worded } from '@tutti/words';

/** One text of a program. Code keeps its Source, so a loop from an older run still knows its own lines. */
export class Source {
  private readonly lineStarts = [0];

  constructor(
    readonly text: string,
    /** Lets the error of a run be swapped for the slip that caused it. */
    private readonly refine = (diagnostic: Diagnostic) => diagnostic,
  ) {
    for (const { index, 0: lineEnd } of text.matchAll(/\r\n?|\n/g)) this.lineStarts.push(index + lineEnd.length);
  }

  get lineCount(): number {
    return this.lineStarts.length;
  }

  /** The line, from 1, that holds an offset. */
  lineAt(offset: number): number {
    let low = 0;
    let high = this.lineStarts.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.lineStarts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  /** A line without its line end. */
  lineRange(line: number): TextRange {
    const from = this.lineStarts[line - 1] ?? this.text.length;
    let to = this.lineStarts[line] ?? this.text.length;
    while (to > from && '\r\n'.includes(this.text[to - 1]!)) to -= 1;
    return { from, to };
  }

  slice({ from, to }: TextRange): string {
    return this.text.slice(from, to);
  }

  diagnostic(code: string, severity: Severity, { from, to }: TextRange, words: Worded, fix?: Fix): Diagnostic {
    const line = this.lineAt(from);
    const column = from - this.lineStarts[line - 1]! + 1;
    return this.refine({ code, severity, from, to, line, column, ...wordingOf(words), ...(fix && { fix }) });
  }
}

/** A range of one program's text. */
export interface Place extends TextRange {
  source: Source;
}
