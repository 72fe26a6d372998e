import { RANDOM_TABLE_LENGTH } from '@tutti/instruments';
import { msg } from '@tutti/words';
import { argumentError, isNumeric, kindOf, toFloat, type Value } from '../../ruby/index.ts';
import { numberOpt, splitOpts } from './opts.ts';
import type { SonicCall } from './sonic-thread.ts';

export const chosen = ({ host }: SonicCall, items: readonly Value[]): Value =>
  items[Math.floor(host.random() * items.length)] ?? null;

/** `pick(count, skip: n)`: items chosen one by one, so that one may come twice. */
export function picked(call: SonicCall, items: readonly Value[], args: readonly Value[]): Value[] {
  const [[count = null], given] = splitOpts(call, args);
  if (count !== null && !isNumeric(count)) {
    throw argumentError(msg('pick needs to know how many to pick, not {kind}.', { kind: kindOf(count) }));
  }
  const length = count === null ? 1 : Math.max(0, Math.trunc(toFloat(count)));
  call.reserve(length);
  call.spend(8 * length);
  call.host.settings.draws += Math.max(0, Math.trunc(numberOpt(call, given, 'skip') ?? 0));
  return Array.from({ length }, () => chosen(call, items));
}

/** Uses up one draw, however long the list: that draw seeds the swaps. */
export function shuffled<Item>(call: SonicCall, items: readonly Item[]): Item[] {
  const { host } = call;
  call.spend(16 * items.length);
  const swapSeed = Math.floor(host.random() * RANDOM_TABLE_LENGTH);
  const { seed } = host.settings;
  const result = [...items];
  const place = (draw: number): number => Math.floor(host.randomAt(draw) * result.length);
  host.settings.seed = swapSeed;
  for (let swap = 0; swap < result.length; swap++) {
    const [a, b] = [place(2 * swap), place(2 * swap + 1)];
    [result[a], result[b]] = [result[b]!, result[a]!];
  }
  host.settings.seed = seed;
  return result;
}
