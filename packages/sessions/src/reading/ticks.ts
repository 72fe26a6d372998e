import type { Value } from '@tutti/lang';
import type { Cell } from './memory.ts';
import { onRanges } from './ranges.ts';
import type { Reader } from './reader.ts';
import { lift, nameOf, oneOf, optOf, UNKNOWN, withoutOpts } from './values.ts';

/** Sums counts. Anything but whole numbers is rare here, and left to ranges. */
const plus = (a: Value, b: Value): Value =>
  typeof a === 'number' && typeof b === 'number'
    ? a + b
    : lift([a, b], ([x = null, y = null]) =>
        typeof x === 'number' && typeof y === 'number' ? x + y : (onRanges(x, '+', [y]) ?? UNKNOWN),
      );

/** `next` is the count that the next tick gives, and `look` gives that plus `lag`. */
function counter(reader: Reader, key: string): { next: Cell; lag: Cell } {
  const { strand, memory } = reader;
  let cells = strand.ticks.get(key);
  if (!cells) {
    const start = strand.ticksAreLost ? UNKNOWN : 0;
    strand.ticks.set(key, (cells = { next: memory.unshared(start), lag: memory.unshared(0) }));
  }
  return cells;
}

/** A counter whose name is not known could be any. */
function loseCount(reader: Reader): Value {
  reader.forgetTicks();
  return UNKNOWN;
}

const keyIn = (args: readonly Value[]): string | undefined => (args.length === 0 ? '' : nameOf(args[0]));

/** Only the count's remainder by `modulus` will be used. Given a variable, that depends on how the variable is used. */
export function count(
  reader: Reader,
  name: 'tick' | 'look',
  args: readonly Value[],
  modulus: number,
  copy?: Cell,
): Value {
  const key = keyIn(withoutOpts(args));
  if (key === undefined) return name === 'tick' ? loseCount(reader) : UNKNOWN;
  const { next, lag } = counter(reader, key);
  if (name === 'tick') {
    reader.write(next, plus(reader.read(next, 1), optOf(args, 'step') ?? 1));
    reader.write(lag, -1);
  }
  if (copy) {
    (copy.originals ??= new Set()).add(next);
    (next.copies ??= new Set()).add(copy);
  } else if (modulus === 1) return 0;
  const last = plus(reader.read(next, modulus), name === 'tick' ? -1 : reader.read(lag));
  return plus(last, optOf(args, 'offset') ?? 0);
}

export function setCount(reader: Reader, keyArgs: readonly Value[], value: Value): Value {
  const key = keyIn(keyArgs);
  if (key === undefined) return loseCount(reader);
  const { next, lag } = counter(reader, key);
  reader.write(next, oneOf([value]));
  reader.write(lag, 0);
  return value;
}

export function resetCounts(reader: Reader): Value {
  for (const key of reader.strand.ticks.keys()) setCount(reader, [key], 0);
  return null;
}
