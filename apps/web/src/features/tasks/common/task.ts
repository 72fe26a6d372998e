import { checksOfTask } from '@tutti/checks';
import { LESSONS, type Lesson } from '@tutti/lessons';
import type { Reply } from '../../../base/api/routes.ts';
import { say } from '../../../base/words/translate.ts';

export type Task = Reply<'get', '/classes/{classId}/tasks'>[number];
export type Work = Reply<'get', '/pupil/tasks/{taskId}'>['work'];
export type Marked = NonNullable<Work['marks']>;

export const lessonWithId = (id: string): Lesson | undefined => LESSONS.find((lesson) => lesson.id === id);

/** From 1. */
export const lessonNumber = (id: string): number => LESSONS.findIndex((lesson) => lesson.id === id) + 1;

export const LESSON_TASKS: Task[] = LESSONS.map(({ id, title }) => ({
  id,
  title,
  due: null,
  isLesson: true,
  words: '',
  starter: '',
  checks: [],
}));

/** What a task asks for, in the order of its marks. */
export const goalsOf = ({ id, checks }: Pick<Task, 'id' | 'checks'>): string[] =>
  lessonWithId(id)?.goals.map(({ words }) => say(words)) ?? checksOfTask(checks).map(({ asks }) => say(asks));

/** The due day counts to its end, where this computer is. */
export const isLate = (due: string | null, at: string | null): boolean =>
  due !== null && (at ? new Date(at) : new Date()) > new Date(`${due}T23:59:59.999`);

/** A lesson's title is translated, and one that a teacher typed is not. */
export const titleOf = ({ id, title }: Pick<Task, 'id' | 'title'>): string => (lessonWithId(id) ? say(title) : title);
