// How a pupil gets from a code to a room.
export { Guesses } from './guesses.ts';
export { joinRoutes } from './routes.ts';
