// Exporting, erasing and merging what is kept about pupils.
export { personalDataRoutes } from './routes.ts';
