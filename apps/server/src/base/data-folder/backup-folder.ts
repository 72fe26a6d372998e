import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { unlessGone } from '../files/disk.ts';

const NEWEST_KEPT = 3;
const DAYS_KEPT = 7;
/** Only the very newest is kept for longer, so that backups forget an erased pupil in a school that is idle too. */
const MOST_DAYS = 30;
const DAY_MS = 86_400_000;
const NAME = /^(\d{4}-\d\d-\d\d)T\d{6}\.\d{3}Z\.tutti-backup$/;

/** A time as it can stand in a file's name. Such names sort by time. */
export const stamp = (time: Date): string => time.toISOString().replaceAll(':', '');

/** The time in a name that `stamp` has a part in, in milliseconds. */
export const stampedAt = (name: string): number =>
  Date.parse(name.replace(/.*(\d{4}-\d\d-\d\d)T(..)(..)(.{6}Z).*/, '$1T$2:$3:$4')) || 0;

/** The names that have had their time: all but the newest few, and the last of each recent day. */
function outdated(newestFirst: string[], now: Date): string[] {
  const dayOf = (name = ''): string => NAME.exec(name)?.[1] ?? '';
  const daysAgo = (days: number): string => stamp(new Date(now.getTime() - days * DAY_MS)).slice(0, 10);
  const endsRecentDay = (name: string, index: number): boolean =>
    dayOf(name) >= daysAgo(DAYS_KEPT) && dayOf(name) !== dayOf(newestFirst[index - 1]);
  const isAmongNewest = (name: string, index: number): boolean =>
    index === 0 || (index < NEWEST_KEPT && dayOf(name) > daysAgo(MOST_DAYS));
  return newestFirst.filter((name, index) => !isAmongNewest(name, index) && !endsRecentDay(name, index));
}

/** The timed backups in a data folder. A file that somebody else has put beside them is left alone. */
export class BackupFolder {
  readonly folder: string;

  constructor(dataFolder: string) {
    this.folder = join(dataFolder, 'backups');
  }

  private async names(): Promise<string[]> {
    return ((await readdir(this.folder).catch(unlessGone)) ?? []).sort().reverse();
  }

  async newestFirst(): Promise<string[]> {
    return (await this.names()).filter((name) => NAME.test(name)).map((name) => join(this.folder, name));
  }

  /** Sorts after all the others, even when the computer's clock has been put back. */
  async nextPath(now: Date): Promise<string> {
    const last = (await this.names()).find((name) => NAME.test(name));
    const lastTime = last ? stampedAt(last) : 0;
    return join(this.folder, `${stamp(new Date(Math.max(now.getTime(), lastTime + 1)))}.tutti-backup`);
  }

  async tidy(now: Date): Promise<void> {
    const names = await this.names();
    const unfinished = names.filter((name) => NAME.test(name.replace(/\.\d+\.part$/, '')) && !NAME.test(name));
    const old = outdated(
      names.filter((name) => NAME.test(name)),
      now,
    );
    for (const name of [...unfinished, ...old]) await rm(join(this.folder, name), { force: true });
  }
}
