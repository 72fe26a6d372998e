// Health and metrics.
export { operationRoutes } from './routes.ts';
