// The administrator's page: whether the class can reach Tutti, the disk, backups, and stopping.
export { watchVisitors } from './reach.ts';
export { administrationRoutes, type Installation } from './routes.ts';
export { folderStorage, postgresStorage } from './storage.ts';
