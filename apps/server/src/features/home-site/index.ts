// The home site: "Try it on your own" as static files, and the address at which the school has put them.
export { homeSiteRoutes } from './routes.ts';
export { writeSite } from './write-site.ts';
