import type { Reply } from '../../base/api/routes.ts';
import { figure } from '../../base/words/words.ts';
import { t } from '../../base/words/translate.ts';

export type Status = Reply<'get', '/administration'>;
export type Folder = NonNullable<Status['folder']>;

export const sizeInWords = (bytes: number): string =>
  bytes < 1e9
    ? t('{size, number} MB', { size: Math.max(1, Math.round(bytes / 1e6)) })
    : t('{size} GB', { size: figure(bytes / 1e9, { minimumFractionDigits: 1, maximumFractionDigits: 1 }) });
