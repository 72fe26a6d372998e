export { withCommentsSaid } from './comments.ts';
export type { Lesson } from './lesson.ts';
export { LESSONS } from './lessons.ts';
export { mark, markTask, type MarkingOrder } from './mark.ts';
export { HOME_PIECE } from './shelf/home-piece.ts';
export type { ShelfPiece } from './shelf/shelf-piece.ts';
export { SHELF } from './shelf/shelf.ts';
