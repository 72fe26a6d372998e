export type { Lesson } from './lesson.ts';
export { LESSONS } from './lessons.ts';
export { mark, markTask, type MarkingOrder } from './mark.ts';
