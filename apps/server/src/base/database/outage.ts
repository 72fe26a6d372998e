import { setTimeout as delay } from 'node:timers/promises';

const RETRY_MS = 1000;
/** Postgres's classes of error for bad data and bad SQL, which waiting cannot mend. */
const LASTING = /^(22|23|42)/;

/** Tries a query again for as long as the database is away, or until `givenUp`. */
export async function outlastOutage<Result>(
  query: () => Promise<Result>,
  givenUp: AbortSignal,
  onFault: (fault: unknown) => void,
): Promise<Result> {
  for (;;) {
    try {
      return await query();
    } catch (error) {
      if (givenUp.aborted || LASTING.test((error as { code?: string }).code ?? '')) throw error;
      onFault(error);
      await delay(RETRY_MS);
    }
  }
}
