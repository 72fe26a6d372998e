import { lazy } from 'react';

export const ProgressGrid = lazy(() => import('./teacher/progress-grid.tsx'));
export const TaskList = lazy(() => import('./teacher/task-list.tsx'));
export const ReviewPage = lazy(() => import('./teacher/review-page.tsx'));
export { LessonsPanel } from './pupil/lessons-panel.tsx';
export { MyTasks } from './pupil/my-tasks.tsx';
export { useUnseenComments } from './pupil/use-room-tasks.ts';
export { StartLesson } from './pupil/start-lesson.tsx';
export { lessonsCalled, openTask } from './pupil/use-tasks.ts';
