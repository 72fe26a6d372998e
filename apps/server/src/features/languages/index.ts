// The languages that people and classes have chosen.
export { pupilsLanguages } from './choices.ts';
export { languageRoutes } from './routes.ts';
