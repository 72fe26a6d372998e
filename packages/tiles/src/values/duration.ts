import { Fraction } from '@tutti/time';
import { phrase } from '../phrase.ts';
import { CausalityError, type Future } from './causality.ts';
import { keyOf } from './key.ts';

const { ZERO, ONE } = Fraction;

/** Answers to `Unknown.unprompted`, kept for one question because many durations may share an unknown. */
export type Forecasts = Map<Unknown, Fraction | undefined>;

/** A length of time that becomes known bit by bit. Whatever holds it sees each update, so nothing is rewritten. */
export abstract class Unknown {
  value: Duration | undefined;

  /** While it has no value, it is certainly more than this. */
  abstract readonly exceeds: Fraction;

  /** Does what can be done now to get its value or to show that it exceeds `horizon`, and looks no further. */
  abstract improve(horizon: Fraction): void;

  /** The least that it can turn out to be if no more input comes. Nothing if it would then never end. */
  abstract unprompted(forecasts: Forecasts): Fraction | undefined;

  /** What keeps it from being known. */
  abstract waitsFor(): Future;

  /** Gets its value, however far ahead that lies. */
  force(): Duration {
    while (!this.value) {
      const horizon = this.exceeds.plus(this.exceeds).plus(ONE);
      this.improve(horizon);
      if (!this.value && this.exceeds.compare(horizon) < 0) throw new CausalityError(this.waitsFor());
    }
    return this.value;
  }
}

type Terms = ReadonlyMap<Unknown, Fraction>;
const NO_TERMS: Terms = new Map();

/** Whatever can stand for a duration. A number counts as the simplest fraction near it, and Infinity as `TOP`. */
export type Time = Duration | Fraction | number;

/** An exact length of time: a constant plus multiples of unknowns, or `TOP`, which never ends. */
export class Duration {
  static readonly ZERO: Duration = new Duration(ZERO, NO_TERMS);
  static readonly ONE: Duration = new Duration(ONE, NO_TERMS);
  static readonly TOP: Duration = new Duration(ONE, NO_TERMS);

  private constructor(
    private readonly constant: Fraction,
    private readonly terms: Terms,
  ) {}

  static of(time: Time | Unknown): Duration {
    if (time instanceof Duration) return time;
    if (time instanceof Unknown) return new Duration(ZERO, new Map([[time, ONE]]));
    if (time === Infinity) return Duration.TOP;
    return new Duration(typeof time === 'number' ? Fraction.from(time) : time, NO_TERMS);
  }

  /** The same duration, with what has become known filled in. */
  get current(): Duration {
    if (this.terms.size === 0) return this;
    for (const [unknown, factor] of this.terms) {
      if (!unknown.value) continue;
      const others = new Map(this.terms);
      others.delete(unknown);
      return new Duration(this.constant, others).plus(unknown.value.scaled(factor)).current;
    }
    return this;
  }

  get isTop(): boolean {
    return this.current === Duration.TOP;
  }

  /** Its value, if that is known now and finite. */
  get known(): Fraction | undefined {
    const { current } = this;
    return current.terms.size === 0 && current !== Duration.TOP ? current.constant : undefined;
  }

  /** Equal for durations that are certainly equal. */
  get key(): string {
    const { constant, terms } = this.current;
    const parts = [...terms].map(([unknown, factor]) => `${factor.toString()}${keyOf(unknown)}`);
    return this.isTop ? 'top' : [constant.toString(), ...parts.sort()].join('+');
  }

  plus(other: Duration): Duration {
    if (this === Duration.TOP || other === Duration.TOP) return Duration.TOP;
    const constant = this.constant.plus(other.constant);
    if (this.terms.size === 0 || other.terms.size === 0) {
      return new Duration(constant, this.terms.size > 0 ? this.terms : other.terms);
    }
    const terms = new Map(this.terms);
    for (const [unknown, factor] of other.terms) {
      const sum = factor.plus(terms.get(unknown) ?? ZERO);
      if (sum.sign === 0) terms.delete(unknown);
      else terms.set(unknown, sum);
    }
    return new Duration(constant, terms);
  }

  minus(other: Duration): Duration {
    return this.plus(other.negated());
  }

  negated(): Duration {
    return this.scaled(ONE.negated());
  }

  /** Durations stay affine, so one of the two must be known, or be knowable without more input. */
  times(other: Duration): Duration {
    const [mine, theirs] = [this.known, other.known];
    if (theirs) return this.scaled(theirs);
    if (mine) return other.scaled(mine);
    if (this.isTop || other.isTop) return Duration.TOP;
    try {
      return this.forced().times(other);
    } catch (error) {
      if (!(error instanceof CausalityError)) throw error;
      return this.times(other.forced());
    }
  }

  /** Without unknowns: a constant or `TOP`. */
  forced(): Duration {
    let { current } = this;
    for (; current.terms.size > 0; current = current.current) current.terms.keys().next().value!.force();
    return current;
  }

  /** Its value. A `CausalityError` if that depends on input to come. */
  exact(): Fraction {
    const { known } = this.forced();
    if (!known) throw new RangeError(phrase('This duration never ends.'));
    return known;
  }

  /** Finds out as much as tells whether it is at most `horizon`, if that can be found out now. */
  improved(horizon: Fraction): Duration {
    let { current } = this;
    for (const [unknown, factor] of current.terms) if (factor.sign < 0) unknown.force();
    for (const [unknown, factor] of (current = current.current).terms) {
      const missing = horizon.minus(current.least);
      if (missing.sign <= 0 || current === Duration.TOP) break;
      if (!unknown.value) unknown.improve(unknown.exceeds.plus(missing.over(factor)));
      current = current.current;
    }
    return current;
  }

  /** Its value if that is at most `horizon`, and nothing if it is more. A `CausalityError` if nobody can tell yet. */
  within(horizon: Fraction): Fraction | undefined {
    const improved = this.improved(horizon);
    const { known } = improved;
    if (known) return known.compare(horizon) <= 0 ? known : undefined;
    if (improved.isTop || improved.least.compare(horizon) >= 0) return undefined;
    throw new CausalityError(improved.waitsFor());
  }

  /** -1, 0 or 1. A `CausalityError` if nobody can tell yet. */
  sign(): number {
    const factors = [...this.current.terms.values()];
    if (factors.length > 0 && factors.every(({ sign }) => sign < 0)) return -this.negated().sign();
    return this.within(ZERO)?.sign ?? 1;
  }

  /** Its value with each unknown at its bound. One with unknowns, all added, is certainly more. */
  get least(): Fraction {
    const { constant, terms } = this.current;
    let least = constant;
    for (const [unknown, factor] of terms) least = least.plus(factor.times(unknown.exceeds));
    return least;
  }

  /** A duration that is certainly no more than either. It is the lesser, where it is certain which that is. */
  below(other: Duration): Duration {
    const { constant, terms } = other.minus(this).current;
    if (terms.size === 0) return constant.sign >= 0 ? this : other;
    // Each unknown is its bound plus something positive, so the difference is lowest with only what is taken away.
    let shortfall = Duration.of(new Duration(constant, terms).least.min(ZERO));
    for (const [unknown, factor] of terms) {
      if (factor.sign < 0)
        shortfall = shortfall.plus(Duration.of(unknown).minus(Duration.of(unknown.exceeds)).scaled(factor));
    }
    return this.plus(shortfall);
  }

  /** As `Unknown.unprompted`, for a duration that has been `improved`. */
  unprompted(forecasts: Forecasts): Fraction | undefined {
    if (this.isTop) return undefined;
    const { constant, terms } = this.current;
    let total = constant;
    for (const [unknown, factor] of terms) {
      if (!forecasts.has(unknown)) forecasts.set(unknown, unknown.unprompted(forecasts));
      const forecast = forecasts.get(unknown);
      if (!forecast) return undefined;
      total = total.plus(factor.times(forecast));
    }
    return total;
  }

  /** What keeps a duration with unknowns from being known. */
  waitsFor(): Future {
    return this.current.terms.keys().next().value!.waitsFor();
  }

  private scaled(factor: Fraction): Duration {
    if (factor.sign === 0) return Duration.ZERO;
    if (this === Duration.TOP) {
      if (factor.sign < 0) throw new RangeError(phrase('A duration that never ends cannot be taken away.'));
      return this;
    }
    const terms =
      this.terms.size === 0 ? NO_TERMS : new Map([...this.terms].map(([unknown, own]) => [unknown, own.times(factor)]));
    return new Duration(this.constant.times(factor), terms);
  }
}

/** The earlier of two times, where nothing means never. */
export const earlier = (a: Fraction | undefined, b: Fraction | undefined): Fraction | undefined =>
  a && b ? a.min(b) : (a ?? b);
