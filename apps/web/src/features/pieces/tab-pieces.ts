// Which piece each tab was opened from or last saved as, so that the next save offers a new version of it.
import type { PartText } from '../../base/text/part-text.ts';

const keyOf = (text: PartText): string => `tutti.piece.${text.part}.${text.open.get().index}`;

export function rememberPiece(text: PartText, pieceId: string): void {
  try {
    localStorage.setItem(keyOf(text), pieceId);
  } catch {
    // Some schools turn storage off. The piece is then chosen from the list.
  }
}

export function rememberedPiece(text: PartText): string | null {
  try {
    return localStorage.getItem(keyOf(text));
  } catch {
    return null;
  }
}
