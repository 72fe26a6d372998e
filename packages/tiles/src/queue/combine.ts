// Section 4 of the paper: product, weak sum and exponent.
import { Duration } from '../values/duration.ts';
import { keyOf, type Keyed } from '../values/key.ts';
import { fromAtoms, merge, type Atom, type QList } from './list.ts';
import { flatMap, map, rebuild, take } from './transform.ts';

export type ListFunction<V, W> = (list: QList<V>) => QList<W>;

class Sided<Side extends string, V> implements Keyed {
  constructor(
    readonly side: Side,
    readonly value: V,
  ) {}

  get key(): string {
    return `${this.side} ${keyOf(this.value)}`;
  }

  toString(): string {
    return String(this.value);
  }
}

export type Either<L, R> = Sided<'left', L> | Sided<'right', R>;

export const left = <L>(value: L): Either<L, never> => new Sided('left', value);
export const right = <R>(value: R): Either<never, R> => new Sided('right', value);

const lefts = <L>(atoms: readonly Atom<Either<L, unknown>>[]): Atom<L>[] =>
  atoms.flatMap(({ length, value }) => (value.side === 'left' ? [{ length, value: value.value }] : []));
const rights = <R>(atoms: readonly Atom<Either<unknown, R>>[]): Atom<R>[] =>
  atoms.flatMap(({ length, value }) => (value.side === 'right' ? [{ length, value: value.value }] : []));

export const toLeft = <L>(list: QList<L>): QList<Either<L, never>> => map(list, left);
export const toRight = <R>(list: QList<R>): QList<Either<never, R>> => map(list, right);
export const fromLeft = <L>(list: QList<Either<L, unknown>>): QList<L> =>
  rebuild(list, (atoms) => fromAtoms(lefts(atoms)));
export const fromRight = <R>(list: QList<Either<unknown, R>>): QList<R> =>
  rebuild(list, (atoms) => fromAtoms(rights(atoms)));

/** Mixes two lists so that they can be told apart again. */
export const pair = <L, R>(a: QList<L>, b: QList<R>): QList<Either<L, R>> => merge<Either<L, R>>(toLeft(a), toRight(b));

export const factorProduct =
  <V, L, R>(f: ListFunction<V, L>, g: ListFunction<V, R>): ListFunction<V, Either<L, R>> =>
  (list) =>
    pair(f(list), g(list));

export const factorSum =
  <L, R, V>(f: ListFunction<L, V>, g: ListFunction<R, V>): ListFunction<Either<L, R>, V> =>
  (list) =>
    merge(f(fromLeft(list)), g(fromRight(list)));

/** Gives each span the values of `list` that start within it, with the span's start as their origin. */
export function portions<S, V>(spans: QList<S>, list: QList<V>): QList<{ span: S; portion: QList<V> }> {
  // Walking both lists as one keeps no history, however long it is between spans.
  return rebuild(pair(spans, list), (atoms, rest) =>
    fromAtoms(
      lefts(atoms).map(({ length, value }) => ({
        length,
        value: { span: value, portion: fromRight(take(length, rest)) },
      })),
    ),
  );
}

/** The values of `list` that start within no span. */
export function outside<V>(spans: QList<unknown>, list: QList<V>): QList<V> {
  let ends: Duration[] = [];
  return rebuild(pair(spans, list), (atoms, _, time) => {
    const begun = lefts(atoms).map(({ length }) => length.plus(Duration.of(time)));
    ends = [...ends, ...begun].filter((end) => !end.within(time));
    return fromAtoms(ends.length > 0 ? [] : rights(atoms));
  });
}

/** The paper's `applyQ`: each function acts on what starts while it lasts. */
export const apply = <V, W>(functions: QList<ListFunction<V, W>>, list: QList<V>): QList<W> =>
  flatMap(portions(functions, list), ({ value: { span, portion } }) => span(portion));
