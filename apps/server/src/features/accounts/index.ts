// Teachers' accounts, passwords and one-time links.
export { accountRoutes, PASSWORD_TRIES } from './account-routes.ts';
export { colleagueRoutes } from './colleague-routes.ts';
export { createLink } from './links.ts';
export { administratorId, createTeacher, findByPassword, requireAdministrator } from './teachers.ts';
