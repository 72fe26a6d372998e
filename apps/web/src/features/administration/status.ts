import type { Reply } from '../../base/api/routes.ts';

export type Status = Reply<'get', '/administration'>;
export type Folder = NonNullable<Status['folder']>;

export const sizeInWords = (bytes: number): string =>
  bytes < 1e9 ? `${Math.max(1, Math.round(bytes / 1e6))} MB` : `${(bytes / 1e9).toFixed(1)} GB`;
