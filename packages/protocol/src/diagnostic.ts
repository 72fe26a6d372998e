import type { Worded } from '@tutti/words';

/** UTF-16 offsets into a program's text. */
export interface TextRange {
  from: number;
  to: number;
}

/** Replaces a range of the text. */
export interface Fix extends TextRange {
  insert: string;
}

export type Severity = 'error' | 'warning' | 'info';

/** Something to tell a program's author. Lines and columns count from 1. */
export interface Diagnostic extends TextRange, Worded {
  code: string;
  severity: Severity;
  line: number;
  column: number;
  fix?: Fix;
}
