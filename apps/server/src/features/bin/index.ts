// What has been deleted and can still be brought back, and how long idle classes are kept.
export { binRoutes } from './routes.ts';
export { keepTidy } from './upkeep.ts';
