export type { Lesson } from './lesson.ts';
export { LESSONS } from './lessons.ts';
export { mark, type Marks } from './mark.ts';
