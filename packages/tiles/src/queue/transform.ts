// Functions over queue lists. All are made from the constructors and getters, as a user's own would be.
import { Fraction } from '@tutti/time';
import { phrase } from '../phrase.ts';
import { Duration, type Time } from '../values/duration.ts';
import { bundles, headOf } from './head.ts';
import { empty, fromAtoms, frozen, isSettled, merge, mergeAll, shift, type Atom, type QList } from './list.ts';

/** Gets a bundle, the list from that bundle on, and its time. Gives what starts there instead, or nothing to end. */
type Visit<V, W> = (atoms: readonly Atom<V>[], rest: QList<V>, time: Fraction) => QList<W> | undefined;
type Retime = (duration: Duration) => Duration;

const unchanged: Retime = (duration) => duration;

function rebuildAtOnce<V, W>(list: QList<V>, visit: Visit<V, W>, retime: Retime): QList<W> {
  const parts: QList<W>[] = [];
  for (let [rest, time, newTime] = [list, Fraction.ZERO, Duration.ZERO]; ;) {
    const { atoms, gap, tail } = headOf(rest);
    const part = visit(atoms, rest, time);
    if (part) parts.push(shift(newTime, part));
    if (!part || gap.isTop) return mergeAll(parts);
    [rest, time, newTime] = [tail, time.plus(gap.exact()), newTime.plus(retime(gap))];
  }
}

function rebuildFrom<V, W>(time: Duration, list: QList<V>, visit: Visit<V, W>, retime: Retime): QList<W> {
  return frozen(() => {
    const { atoms, gap, tail } = headOf(list);
    const now = time.exact();
    const part = visit(atoms, list, now);
    if (!part || gap.isTop) return part ?? empty;
    return merge(part, shift(retime(gap), rebuildFrom(gap.plus(Duration.of(now)), tail, visit, retime)));
  });
}

/** Visits each bundle once, in order: at once if the list is settled, and otherwise when its time comes. */
export function rebuild<V, W>(list: QList<V>, visit: Visit<V, W>, retime: Retime = unchanged): QList<W> {
  if (list === empty) return empty;
  return isSettled(list) ? rebuildAtOnce(list, visit, retime) : rebuildFrom(Duration.ZERO, list, visit, retime);
}

/** Puts a list in the place of each value, starting where it started. */
export const flatMap = <V, W>(list: QList<V>, replace: (atom: Atom<V>) => QList<W>): QList<W> =>
  rebuild(list, (atoms) => mergeAll(atoms.map((atom) => replace(atom))));

export const map = <V, W>(list: QList<V>, change: (value: V) => W): QList<W> =>
  rebuild(list, (atoms) => fromAtoms(atoms.map(({ length, value }) => ({ length, value: change(value) }))));

export const filter = <V>(list: QList<V>, wanted: (value: V) => boolean): QList<V> =>
  rebuild(list, (atoms) => fromAtoms(atoms.filter(({ value }) => wanted(value))));

/** The paper's `fmapDQ`: changes every length, and every gap between bundles. */
export const mapDurations = <V>(list: QList<V>, change: (duration: Duration) => Duration): QList<V> =>
  rebuild(list, (atoms) => fromAtoms(atoms.map(({ length, value }) => ({ length: change(length), value }))), change);

/** A factor of 0 gathers all values at the origin, so it must read the whole list. */
export function stretch<V>(time: Time, list: QList<V>): QList<V> {
  const factor = Duration.of(time);
  const sign = factor.sign();
  if (sign < 0 || factor.isTop)
    throw new RangeError(phrase('A queue list can be stretched only by a finite factor of 0 or more.'));
  if (factor.known?.equals(Fraction.ONE)) return list;
  if (sign > 0) return mapDurations(list, (duration) => duration.times(factor));
  const gather = (): QList<V> =>
    fromAtoms([...bundles(list)].flatMap(({ atoms }) => atoms.map(({ value }) => ({ length: 0, value }))));
  return isSettled(list) ? gather() : frozen(gather);
}

/** The values that start before a time. They keep their whole length. */
export function take<V>(time: Time, list: QList<V>): QList<V> {
  const limit = Duration.of(time);
  if (limit.isTop) return list;
  if (limit.known && limit.known.sign <= 0) return empty;
  // With the limit as a value in the list, it ends on time even if nothing else comes.
  const stop = {};
  const marked = merge<unknown>(list, shift(limit, fromAtoms([{ length: 0, value: stop }])));
  return rebuild(marked, (atoms) =>
    atoms.some(({ value }) => value === stop) ? undefined : fromAtoms(atoms as Atom<V>[]),
  );
}

/** The values that start at a time or later, with that time as their origin. */
export function drop<V>(time: Time, list: QList<V>): QList<V> {
  const limit = Duration.of(time);
  const skip = (): QList<V> => {
    let left = limit.forced().known;
    if (!left) return empty;
    if (left.sign <= 0) return shift(left.negated(), list);
    for (let { gap, tail } = headOf(list); ; { gap, tail } = headOf(tail)) {
      const passed = gap.within(left);
      if (!passed || passed.equals(left)) return shift(gap.minus(Duration.of(left)), tail);
      left = left.minus(passed);
    }
  };
  return isSettled(list) && limit.known ? skip() : frozen(skip);
}
