// Signing in with the school's own accounts, through OpenID Connect.
export { pupilsWithSchoolAccounts } from './linked-accounts.ts';
export { openIdProvider, type SchoolSettings } from './provider.ts';
export { schoolSignInRoutes, type SchoolSignIn } from './routes.ts';
