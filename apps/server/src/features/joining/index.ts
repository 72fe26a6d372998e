// How a pupil gets from a code to a room.
export { askRoutes } from './ask-routes.ts';
export { forgetOldAsks } from './asks.ts';
export { Entrance } from './entrance.ts';
export { Guesses } from './guesses.ts';
export { joinRoutes, OPEN_TO_ALL } from './routes.ts';
