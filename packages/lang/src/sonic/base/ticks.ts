import { msg } from '@tutti/words';
import { argumentError, kindOf, LimitError, nameOf, RHash, type Value } from '../../ruby/index.ts';
import { gatherOpts, numberOpt } from './opts.ts';
import type { SonicCall } from './sonic-thread.ts';

/** No name that a program can write. */
export const DEFAULT_TICK = '';
const MOST_COUNTERS = 10_000;

function readArguments(call: SonicCall, args: readonly Value[]): { key: string; step: number; offset: number } {
  call.spend(20);
  if (args.length === 0) return { key: DEFAULT_TICK, step: 1, offset: 0 };
  const key = nameOf(args[0]);
  const opts = args[key === undefined ? 0 : 1];
  if (opts === undefined) return { key: key!, step: 1, offset: 0 };
  if (!(opts instanceof RHash)) {
    throw argumentError(
      msg('{name} takes a :name for its counter, or opts such as step: 2, not {kind}.', {
        name: call.name,
        kind: kindOf(opts),
      }),
    );
  }
  const given = gatherOpts(call, [opts]);
  return {
    key: key ?? DEFAULT_TICK,
    step: numberOpt(call, given, 'step') ?? 1,
    offset: numberOpt(call, given, 'offset') ?? 0,
  };
}

export function setTick({ host: { ticks } }: SonicCall, key: string, last: number, next: number): void {
  if (ticks.size >= MOST_COUNTERS || key.length > 256) {
    throw new LimitError(
      'ticks',
      msg('This thread has too many tick counters (the limit is 10,000, with names of 256 letters).'),
    );
  }
  ticks.set(key, { last, next });
}

export function tick(call: SonicCall, args: readonly Value[]): number {
  const { key, step, offset } = readArguments(call, args);
  const counter = call.host.ticks.get(key);
  const next = (counter?.next ?? 0) + step;
  if (counter) [counter.last, counter.next] = [next - 1, next];
  else setTick(call, key, next - 1, next);
  return next - 1 + offset;
}

export function look(call: SonicCall, args: readonly Value[]): number {
  const { key, offset } = readArguments(call, args);
  return (call.host.ticks.get(key)?.last ?? 0) + offset;
}
