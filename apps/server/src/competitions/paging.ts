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

/** For statements with a row for each entry: Postgres takes only so many parameters. */
export function batches<Row>(rows: Row[], size = 500): Row[][] {
  return Array.from({ length: Math.ceil(rows.length / size) }, (_, n) => rows.slice(n * size, (n + 1) * size));
}
