import { PAGE_SIZE } from '@tutti/competition';
import type { Page } from '@tutti/competition/schemas';

/** One more than a page, which shows whether there is another. */
export const PAGE_ROWS = PAGE_SIZE + 1;

/** Below every position. */
export const FROM_THE_START = -(2 ** 31);

export function toPage<Row>(rows: Row[], positionOf: (row: Row) => number): Page<Row> {
  const items = rows.slice(0, PAGE_SIZE);
  return { items, next: rows.length > PAGE_SIZE ? positionOf(items.at(-1)!) : null };
}
