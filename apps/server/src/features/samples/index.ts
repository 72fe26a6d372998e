// A class's own sounds.
export { listSamples } from './class-samples.ts';
export { sampleRoutes } from './routes.ts';
