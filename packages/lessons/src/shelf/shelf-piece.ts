/** A short piece to hear and to remix. */
export interface ShelfPiece {
  id: string;
  title: string;
  style: string;
  /** One change that is easy to make and to hear. Words between backticks are code. */
  idea: string;
  code: string;
}
