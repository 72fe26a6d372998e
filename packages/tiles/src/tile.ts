import { Fraction } from '@tutti/time';
import { phrase } from './phrase.ts';
import { CausalityError } from './values/causality.ts';
import { Duration, type Time } from './values/duration.ts';
import { portions } from './queue/combine.ts';
import * as Q from './queue/index.ts';
import type { QList } from './queue/list.ts';

/** A value in a tile. Its start counts from the input mark. */
export interface Note<V> {
  start: Fraction;
  length: Fraction;
  value: V;
}

function finite(time: Time): Duration {
  const duration = Duration.of(time);
  if (duration.isTop) throw new RangeError(phrase("A tile's duration must be finite."));
  return duration;
}

/** A queue list with an input mark and an output mark. Tiles never change, and a sum takes constant time. */
export class Tile<V> {
  static readonly ZERO: Tile<never> = Tile.delay(0);

  private constructor(
    /** From the input mark to the output mark. It may be negative, or unknown. */
    readonly duration: Duration,
    /** From the input mark to the origin of the list, which is no later than its first note. */
    private readonly origin: Duration,
    private readonly list: QList<V>,
  ) {}

  static delay(duration: Time): Tile<never> {
    return new Tile(finite(duration), Duration.ZERO, Q.empty);
  }

  /** One value between the marks. A negative duration gives the negation. */
  static of<V>(duration: Time, value: V): Tile<V> {
    const length = finite(duration);
    if (length.sign() < 0) return Tile.of(length.negated(), value).negated();
    return new Tile(length, Duration.ZERO, Q.fromAtoms([{ length, value }]));
  }

  /** A list that starts at the input mark. */
  static fromList<V>(list: QList<V>, duration: Time = 0): Tile<V> {
    return new Tile(finite(duration), Duration.ZERO, list);
  }

  static sum<V>(tiles: readonly Tile<V>[]): Tile<V> {
    return tiles.reduce<Tile<V>>((total, tile) => total.plus(tile), Tile.ZERO);
  }

  /** Reset: the tiles start together, at both marks. */
  static re<V>(...tiles: Tile<V>[]): Tile<V> {
    return Tile.sum(tiles.map(({ origin, list }) => new Tile(Duration.ZERO, origin, list)));
  }

  /** Coreset: the tiles end together, at both marks. */
  static co<V>(...tiles: Tile<V>[]): Tile<V> {
    return Tile.sum(tiles.map((tile) => Tile.re(tile.negated())));
  }

  /** The paper's `joinT`: each inner tile, stretched by the length of its note, starts where that note does. */
  static flatten<V>(tiles: Tile<Tile<V>>, reach: Time = 0): Tile<V> {
    const { duration, origin, list } = tiles;
    if (Q.isSettled(list)) {
      const placed = [...Q.bundles(list)].flatMap(({ time, atoms }) =>
        atoms.map(({ length, value }) => Tile.delay(origin.plus(Duration.of(time))).plus(value.stretch(length))),
      );
      return placed.reduceRight((rest, tile) => tile.fork(rest), Tile.delay(duration) as Tile<V>);
    }
    // Notes to come cannot be looked at, so the caller says how far before them an inner tile may reach.
    const lead = Tile.delay(reach);
    const inner = Q.flatMap(list, ({ length, value }) => lead.plus(value.stretch(length)).toList());
    return new Tile(duration, origin.minus(lead.duration), inner);
  }

  /** It holds no more notes than this. Infinity if it may be endless or depends on live input. */
  get mostNotes(): number {
    return this.origin.known ? this.list.mostAtoms : Infinity;
  }

  plus<W>(other: Tile<W>): Tile<V | W> {
    const duration = this.duration.plus(other.duration).current;
    if (other.list === Q.empty) return new Tile(duration, this.origin, this.list);
    const otherOrigin = this.duration.plus(other.origin).current;
    if (this.list === Q.empty) return new Tile(duration, otherOrigin, other.list);
    const [origin, mine, theirs] = Tile.align(this.origin, this.list, otherOrigin, other.list);
    return new Tile(duration, origin, Q.merge<V | W>(mine, theirs));
  }

  /** Swaps the marks. */
  negated(): Tile<V> {
    return new Tile(this.duration.negated(), this.origin.minus(this.duration), this.list);
  }

  minus<W>(other: Tile<W>): Tile<V | W> {
    return this.plus(other.negated());
  }

  /** Both start together, and the output mark is the other's. */
  fork<W>(other: Tile<W>): Tile<V | W> {
    return Tile.re(this).plus(other);
  }

  /** Both end together, and the input mark is this one's. */
  join<W>(other: Tile<W>): Tile<V | W> {
    return this.plus(Tile.co(other));
  }

  /** 0 collapses it to an instant, and a negative factor gives the negation of the stretch. */
  stretch(time: Time): Tile<V> {
    const factor = finite(time);
    if (this.list === Q.empty) return Tile.delay(this.duration.times(factor));
    if (factor.sign() < 0) return this.stretch(factor.negated()).negated();
    return new Tile(this.duration.times(factor), this.origin.times(factor), Q.stretch(factor, this.list));
  }

  /** Each stretched by the other's duration, in parallel. */
  times<W>(other: Tile<W>): Tile<V | W> {
    return other.stretch(this.duration).fork(this.stretch(other.duration));
  }

  reciprocal(): Tile<V> {
    const duration = this.duration.exact();
    if (duration.sign === 0) throw new RangeError(phrase('A tile with no duration has no reciprocal.'));
    return this.stretch(Fraction.ONE.over(duration.times(duration)));
  }

  over<W>(other: Tile<W>): Tile<V | W> {
    return this.times(other.reciprocal());
  }

  /** The paper's `delayT`: the marks without the notes. */
  toDelay(): Tile<never> {
    return Tile.delay(this.duration);
  }

  /** The notes that start before a time, with the output mark there. `x.take(d) + x.drop(d)` is x. */
  take(time: Time): Tile<V> {
    const limit = finite(time);
    return new Tile(limit, this.origin, Q.take(limit.minus(this.origin), this.list));
  }

  /** The notes that start at a time or later, with the input mark there. */
  drop(time: Time): Tile<V> {
    const limit = finite(time);
    return new Tile(this.duration.minus(limit), Duration.ZERO, Q.drop(limit.minus(this.origin), this.list));
  }

  map<W>(change: (value: V) => W): Tile<W> {
    return new Tile(this.duration, this.origin, Q.map(this.list, change));
  }

  filter(wanted: (value: V) => boolean): Tile<V> {
    return new Tile(this.duration, this.origin, Q.filter(this.list, wanted));
  }

  /** The paper's `coJoinT`: each note becomes a note of length 1 that holds it as a tile. */
  nested(): Tile<Tile<V>> {
    const inner = Q.flatMap(this.list, ({ length, value }) =>
      Q.fromAtoms([{ length: 1, value: Tile.of(length, value) }]),
    );
    return new Tile(this.duration, this.origin, inner);
  }

  /** Puts a tile in the place of each note. `reach` is as for `flatten`. */
  eachNote<W>(change: (note: Tile<V>, value: V) => Tile<W>, reach: Time = 0): Tile<W> {
    const inner = Q.flatMap(this.list, ({ length, value }) =>
      Q.fromAtoms([{ length: 1, value: change(Tile.of(length, value), value) }]),
    );
    return Tile.flatten(new Tile(this.duration, this.origin, inner), reach);
  }

  /** Changes what starts within each note of `spans`, handed over as a tile as long as that note. The rest stays. */
  during<S, W>(spans: Tile<S>, change: (portion: Tile<V>, span: S) => Tile<W>, reach: Time = 0): Tile<V | W> {
    const [origin, notes, windows] = Tile.align(this.origin, this.list, spans.origin, spans.list);
    const changed = Q.flatMap(portions(windows, notes), ({ length, value: { span, portion } }) =>
      Q.fromAtoms([{ length: 1, value: change(Tile.fromList(portion, length), span) }]),
    );
    const untouched = new Tile(this.duration, origin, Q.outside(windows, notes));
    return Tile.flatten(new Tile(Duration.ZERO, origin, changed), reach).plus(untouched);
  }

  /** The same duration and the same set of notes. */
  equals(other: Tile<V>): boolean {
    if (!this.duration.exact().equals(other.duration.exact())) return false;
    const [, mine, theirs] = Tile.align(this.origin, this.list, other.origin, other.list);
    return Q.equal(mine, theirs);
  }

  /** The natural order: it has the other's duration and all its notes. */
  isBelow(other: Tile<V>): boolean {
    return this.equals(other.minus(this).plus(this));
  }

  /** In order of time, as far as they are read. */
  *notes(): Generator<Note<V>, void> {
    const origin = this.origin.exact();
    for (const { time, atoms } of Q.bundles(this.list)) {
      for (const { length, value } of atoms) yield { start: origin.plus(time), length: length.exact(), value };
    }
  }

  /** The notes with the input mark as their origin, for the kernel. One before that mark is a `CausalityError`. */
  toList(): QList<V> {
    const { origin, list } = this;
    if (list === Q.empty) return list;
    return Q.frozen(() => {
      const early = origin.within(Fraction.ZERO)?.negated();
      if (!early?.sign) return Q.shift(origin, list);
      const first = Q.bundles(Q.take(early, list)).next().value;
      if (first) throw new CausalityError({ kind: 'onset', early: early.minus(first.time) });
      return Q.drop(early, list);
    });
  }

  /** Gives two lists one origin. */
  private static align<A, B>(
    aOrigin: Duration,
    a: QList<A>,
    bOrigin: Duration,
    b: QList<B>,
  ): [Duration, QList<A>, QList<B>] {
    const origin = aOrigin.below(bOrigin).current;
    return [origin, Q.shift(aOrigin.minus(origin), a), Q.shift(bOrigin.minus(origin), b)];
  }
}
