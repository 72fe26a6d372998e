// What a pupil has in their class, outside any one room.
export { myWorkRoutes } from './routes.ts';
