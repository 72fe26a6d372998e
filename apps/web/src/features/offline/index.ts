export { OfflineStatus } from './offline-status.tsx';
