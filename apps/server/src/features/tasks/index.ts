// Lessons and teachers' own tasks: marking, handing in, comments and the marks sheet.
export { exportTasks } from './progress.ts';
export { pupilTaskRoutes } from './pupil-routes.ts';
export { reviewRoutes } from './review-routes.ts';
export { dropBinnedTasks } from './tasks.ts';
export { taskRoutes } from './teacher-routes.ts';
