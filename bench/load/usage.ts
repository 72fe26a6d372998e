import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';

const TICKS_A_SECOND = 100;

function read(pid: number, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    // It has ended since it was listed.
    return '';
  }
}

/** The fields of /proc/PID/stat, from the third on. */
const statOf = (pid: number): number[] => (read(pid, 'stat').split(') ')[1] ?? '').split(' ').map(Number);

export const childrenOf = (parent: number): number[] =>
  readdirSync('/proc')
    .map(Number)
    .filter((pid) => pid > 0 && statOf(pid)[1] === parent);

export const cpuSecondsOf = (pids: number[]): number =>
  pids.map(statOf).reduce((sum, stat) => sum + ((stat[11] ?? 0) + (stat[12] ?? 0)) / TICKS_A_SECOND, 0);

/** Waits, and gives the per cent of a core that each group of processes took meanwhile. One that ends counts for none. */
export async function sharesOfCore(groups: number[][], seconds: number): Promise<number[]> {
  const before = new Map(groups.flat().map((pid) => [pid, cpuSecondsOf([pid])]));
  await delay(seconds * 1000);
  const spent = (pid: number): number => Math.max(0, cpuSecondsOf([pid]) - before.get(pid)!);
  return groups.map((pids) => (100 * pids.reduce((sum, pid) => sum + spent(pid), 0)) / seconds);
}

/** Proportional set size, which counts what processes share only once. */
export const megabytesOf = (pids: number[]): number =>
  pids.reduce((sum, pid) => sum + Number(/^Pss:\s+(\d+)/m.exec(read(pid, 'smaps_rollup'))?.[1] ?? 0) / 1024, 0);
