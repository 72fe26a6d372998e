// For benchmarks that hold a page's cost in a large school to its cost in a small one.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Database } from '../apps/server/src/base/database/schema.ts';
import type { App } from '../apps/server/src/base/http/types.ts';
import { buildApp } from '../apps/server/src/start/app.ts';
import { openDatabase } from '../apps/server/src/start/open-database.ts';
import { quantile, report } from './report.ts';

export type Compare = (
  title: string,
  jobs: (() => Promise<unknown>)[],
  goal?: string,
  rounds?: number,
) => Promise<void>;

/** The large size comes first. The sizes take turns, so that a busy machine is as hard on both. */
export const comparing =
  (labels: string[]): Compare =>
  async (title, jobs, goal, rounds = 60) => {
    const times = jobs.map((): number[] => []);
    for (let round = -rounds / 6; round < rounds; round++) {
      for (const [index, job] of jobs.entries()) {
        const start = performance.now();
        await job();
        if (round >= 0) times[index]!.push(performance.now() - start);
      }
    }
    const [large, small] = labels.map((label, index) => ({ label, value: quantile(times[index]!, 0.5) }));
    report(title, 'ms', large!, small!, goal);
  };

/** Gives each size an embedded database and a server of its own. */
export async function withSites<Size, Filled>(
  sizes: Size[],
  fill: (db: Database, size: Size) => Promise<Filled>,
  measure: (sites: (Filled & { app: App })[]) => Promise<void>,
): Promise<void> {
  const endings: (() => unknown)[] = [];
  try {
    const sites: (Filled & { app: App })[] = [];
    for (const size of sizes) {
      const folder = mkdtempSync(join(tmpdir(), 'tutti-bench-'));
      endings.push(() => rmSync(folder, { recursive: true }));
      const db = await openDatabase({ folder });
      endings.push(() => db.destroy());
      console.error(`Filling a school of ${JSON.stringify(size)}…`);
      const filled = await fill(db, size);
      const app = await buildApp({ db });
      endings.push(() => app.close());
      sites.push({ ...filled, app });
    }
    await measure(sites);
  } finally {
    for (const end of endings.reverse()) await end();
  }
}

export async function call<Body>(
  { app, cookie }: { app: App; cookie: string },
  path: string,
  body?: object,
): Promise<Body> {
  const response = await app.inject({ method: body ? 'POST' : 'GET', url: `/api${path}`, body, headers: { cookie } });
  if (response.statusCode !== 200) throw new Error(`${path} answered ${response.statusCode}: ${response.body}`);
  return response.json();
}
