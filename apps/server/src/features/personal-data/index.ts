// Exporting and erasing what is kept about pupils.
export { personalDataRoutes } from './routes.ts';
