// A queue list is kept as the expression that made it, so making one never compares durations. head.ts reads it.
import { phrase } from '../phrase.ts';
import { Duration, type Time } from '../values/duration.ts';

/** A temporal value. */
export interface Atom<V> {
  readonly length: Duration;
  readonly value: V;
}

/** The front of a list in the paper's canonical form. */
export interface Head<V> {
  /** The bundle at the origin, which alone may be empty. */
  readonly atoms: readonly Atom<V>[];
  /** To the next bundle: above 0, and `TOP` if there is none. */
  readonly gap: Duration;
  readonly tail: QList<V>;
}

/** A flow of temporal values, which may be endless or still unknown. Its fields belong to this package. */
export type QList<V> = {
  /** It holds no more values than this. Infinity unless it is finite and all its start times are known. */
  readonly mostAtoms: number;
  head: Head<V> | undefined;
} & (
  | { readonly kind: 'atoms'; readonly atoms: readonly Atom<V>[] }
  | { readonly kind: 'shift'; readonly by: Duration; readonly list: QList<V> }
  | { readonly kind: 'merge'; readonly first: QList<V>; readonly second: QList<V> }
  | { readonly kind: 'frozen'; content: QList<V> | (() => QList<V>) }
  | { readonly kind: 'head'; readonly head: Head<V> }
);

export const empty: QList<never> = { kind: 'atoms', mostAtoms: 0, head: undefined, atoms: [] };

/** Whether a list is finite and all its start times are known. Functions are applied to such a list at once. */
export const isSettled = (list: QList<unknown>): boolean => list.mostAtoms < Infinity;

function notNegative(time: Time, refusal: string): Duration {
  const duration = Duration.of(time).current;
  if (duration.known?.sign === -1) throw new RangeError(refusal);
  return duration;
}

/** Values that all start at the origin. */
export function fromAtoms<V>(given: readonly { length: Time; value: V }[]): QList<V> {
  const atoms = given.map(({ length, value }) => ({
    length: notNegative(length, phrase('The length of a value cannot be negative.')),
    value,
  }));
  return atoms.length === 0 ? empty : { kind: 'atoms', mostAtoms: atoms.length, head: undefined, atoms };
}

export function shift<V>(time: Time, list: QList<V>): QList<V> {
  const by = notNegative(time, phrase('The shift of a queue list cannot be negative.'));
  if (by.isTop || list === empty) return empty;
  if (by.known?.sign === 0) return list;
  return { kind: 'shift', mostAtoms: by.known ? list.mostAtoms : Infinity, head: undefined, by, list };
}

/** Both lists in parallel, from the same origin. */
export function merge<V>(first: QList<V>, second: QList<V>): QList<V> {
  if (first === empty || first === second) return second;
  if (second === empty) return first;
  const settled = isSettled(first) && isSettled(second);
  const mostAtoms = settled ? Math.min(first.mostAtoms + second.mostAtoms, Number.MAX_VALUE) : Infinity;
  return { kind: 'merge', mostAtoms, head: undefined, first, second };
}

export const mergeAll = <V>(lists: readonly QList<V>[]): QList<V> => lists.reduce<QList<V>>(merge, empty);

/** The paper's `QRec`. `make` is called once, when the list's origin is reached, and sees all that is known by then. */
export const frozen = <V>(make: () => QList<V>): QList<V> => frozenWithin(Infinity, make);

export const frozenWithin = <V>(mostAtoms: number, make: () => QList<V>): QList<V> => ({
  kind: 'frozen',
  mostAtoms,
  head: undefined,
  content: make,
});

export const fromHead = <V>(head: Head<V>, mostAtoms: number): QList<V> => ({ kind: 'head', mostAtoms, head });

export function thaw<V>(list: QList<V> & { kind: 'frozen' }): QList<V> {
  if (typeof list.content === 'function') list.content = list.content();
  return list.content;
}
