import { CompiledQuery, sql } from 'kysely';
import type PgBoss from 'pg-boss';
import type { Database } from '../../base/database/schema.ts';

export const RENDER_JOBS = 'render';

export interface RenderJob {
  render: string;
}

/** pg-boss on our own connections, whichever database they lead to. It runs no timers: its owner calls it. */
export async function startJobs(db: Database): Promise<PgBoss> {
  const executeSql = (text: string, values: unknown[] = []): Promise<{ rows: unknown[] }> =>
    db
      .withoutPlugins()
      .connection()
      .execute(async (connection) => {
        try {
          return await connection.executeQuery(CompiledQuery.raw(text, values));
        } catch (error) {
          // Some of its texts open a transaction, which must not go back to the pool with the connection.
          if (/^\s*begin/i.test(text)) await sql`rollback`.execute(connection);
          throw error;
        }
      });
  const { default: Boss } = await import('pg-boss');
  const boss = new Boss({ db: { executeSql }, supervise: false, schedule: false, deleteAfterHours: 1 });
  await boss.start();
  // `short` lets one job wait for each render. Our own table decides about retries.
  await boss.createQueue(RENDER_JOBS, { name: RENDER_JOBS, policy: 'short', retryLimit: 0, expireInSeconds: 3600 });
  return boss;
}
