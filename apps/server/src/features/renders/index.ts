// The sound of pieces, made in a queue.
export { RenderQueue } from './queue.ts';
export { renderRoutes } from './routes.ts';
export { scoreOf, sendSound } from './send-render.ts';
