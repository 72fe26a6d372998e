// Recordings of a room's music.
export { recordJams } from './jam-recorder.ts';
export { jamRoutes } from './routes.ts';
