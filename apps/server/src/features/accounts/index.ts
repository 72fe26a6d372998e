// Teachers' accounts, passwords and one-time links.
export { accountRoutes } from './account-routes.ts';
export { colleagueRoutes } from './colleague-routes.ts';
export { createLink } from './links.ts';
export { administratorId, requireAdministrator } from './teachers.ts';
