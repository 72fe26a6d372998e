import { DANCE_PIECES } from './dance-pieces.ts';
import { HOME_PIECE } from './home-piece.ts';
import type { ShelfPiece } from './shelf-piece.ts';
import { STORY_PIECES } from './story-pieces.ts';

export const SHELF: readonly ShelfPiece[] = [HOME_PIECE, ...STORY_PIECES, ...DANCE_PIECES];
