// Competitions: entering, judging and results.
export { competitionRoutes } from './routes/all.ts';
export { outdateForClass } from './store/competition.ts';
export { exportEntries } from './store/pupils.ts';
