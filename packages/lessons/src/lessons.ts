import { FIRST_LESSONS } from './first-lessons.ts';
import { LATER_LESSONS } from './later-lessons.ts';
import type { Lesson } from './lesson.ts';

export const LESSONS: readonly Lesson[] = [...FIRST_LESSONS, ...LATER_LESSONS];
