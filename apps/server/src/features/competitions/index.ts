// Competitions: entering, judging and results.
export { competitionRoutes } from './routes/all.ts';
export { exportEntries } from './store/pupils.ts';
export { followClassTeachers } from './store/teachers.ts';
