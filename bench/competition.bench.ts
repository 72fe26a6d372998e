// What a competition's pages cost with 2,000 entries against 200, each size in an embedded database of its own.
import type { Page, Queue } from '@tutti/competition/schemas';
import type { App } from '../apps/server/src/base/http/types.ts';
import { fillCompetition, type Filled } from './competition/fill.ts';
import { quantile, report } from './report.ts';
import { call, comparing, withSites } from './sizes.ts';

const SIZES = [2000, 200];
const compare = comparing(SIZES.map((size) => `${size} entries`));
const GOAL = 'at most 3';

interface Site extends Filled {
  app: App;
}

/** The address of a list's last full page, found by turning every page. It throws unless it saw `rows` rows. */
async function lastFullPage(site: Site, path: string, rows?: number): Promise<string> {
  let [seen, full] = [0, path];
  for (let url: string | undefined = path; url;) {
    const body: Page<unknown> | Queue = await call(site, url);
    const { items, next }: Page<unknown> = 'page' in body ? body.page : body;
    seen += items.length;
    if ('queued' in body) rows = body.queued;
    if (next !== null) full = url;
    url = next === null ? undefined : `${path}&after=${next}`;
  }
  if (seen !== rows) throw new Error(`${path} listed ${seen} rows, not ${rows}.`);
  return full;
}

async function measure(sites: Site[]): Promise<void> {
  // Each screen is timed with all the calls that it makes.
  const screens: Record<string, (site: Site) => { list: string; rows?: number; with: string[] }> = {
    'List of entries': ({ base, size }) => ({ list: `${base}/entries?whose=all`, rows: size, with: [base] }),
    "A judge's queue": ({ judging }) => ({ list: `${judging}?`, with: [] }),
    Results: ({ base, size }) => ({
      list: `${base}/results?band=young`,
      rows: size / 2,
      with: [base, `${base}/progress`],
    }),
  };
  for (const [title, screenOf] of Object.entries(screens)) {
    const [first, late] = [[], []] as (() => Promise<unknown>)[][];
    for (const site of sites) {
      const screen = screenOf(site);
      const opening = (list: string) => async () => {
        for (const path of [...screen.with, list]) await call(site, path);
      };
      first!.push(opening(screen.list));
      late!.push(opening(await lastFullPage(site, screen.list, screen.rows)));
    }
    await compare(`${title}, first page`, first!, GOAL);
    await compare(`${title}, last full page`, late!, GOAL);
  }

  const rescore = (site: Site): Promise<unknown> =>
    call(site, `${site.judging}/entries/${site.queued}/sheet`, { scores: { sound: 5 } });
  await compare(
    'Saving a score',
    sites.map((site) => () => rescore(site)),
  );
  await compare(
    'Saving a score, then results, which are worked out afresh',
    sites.map((site) => () => rescore(site).then(() => call(site, `${site.base}/results`))),
    undefined,
    6,
  );
  const [large, small] = sites.map(({ size, enteringMs }) => ({
    label: `${size} entries`,
    value: quantile(enteringMs.slice(-50), 0.5),
  }));
  report('Taking an entry, with its search for near copies', 'ms', large!, small!);
}

export const run = (): Promise<void> => withSites(SIZES, fillCompetition, measure);
