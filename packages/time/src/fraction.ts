const MAX_SAFE = Number.MAX_SAFE_INTEGER;
const BIG_MAX_SAFE = BigInt(MAX_SAFE);
const SIMPLE_DENOMINATOR = 10_000;
const SIMPLE_TOLERANCE = 1e-9;
const NANO = 1e9;

const isSafe = (value: number): boolean => value <= MAX_SAFE && value >= -MAX_SAFE;

function gcd(a: number, b: number): number {
  while (b !== 0) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return Math.abs(a);
}

function bigGcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

function bigFloor(numerator: bigint, denominator: bigint): bigint {
  const quotient = numerator / denominator;
  return numerator % denominator < 0n ? quotient - 1n : quotient;
}

function bigRatio(numerator: bigint, denominator: bigint): number {
  const [top, bottom] = [Number(numerator), Number(denominator)];
  if (Number.isFinite(top) && Number.isFinite(bottom)) return top / bottom;
  const bits = (value: bigint): number => value.toString(16).length * 4;
  const shift = bits(numerator) - bits(denominator) - 64;
  const scaled = shift > 0 ? numerator / (denominator << BigInt(shift)) : (numerator << BigInt(-shift)) / denominator;
  return Number(scaled) * 2 ** shift;
}

/** An exact rational number, in lowest terms. It works in doubles while they are exact, and in big integers beyond. */
export class Fraction {
  static readonly ZERO: Fraction = new Fraction(0, 1, 0, undefined);
  static readonly ONE: Fraction = new Fraction(1, 1, 1, undefined);

  // With `big` set, `n` and `d` are NaN, so that every small-number path fails its own safety check.
  private constructor(
    private readonly n: number,
    private readonly d: number,
    /** The nearest double, give or take a rounding. */
    readonly value: number,
    private readonly big: readonly [bigint, bigint] | undefined,
  ) {}

  /** The ratio of two whole numbers. */
  static of(numerator: number | bigint, denominator: number | bigint = 1): Fraction {
    if (denominator === 0 || denominator === 0n) throw new RangeError('A fraction cannot have the denominator 0.');
    return Number.isSafeInteger(numerator) && Number.isSafeInteger(denominator)
      ? Fraction.small(numerator as number, denominator as number)
      : Fraction.large(BigInt(numerator), BigInt(denominator));
  }

  /** The simplest fraction within 1e-9 whose denominator is at most 10,000, or else the nearest billionth. */
  static from(float: number): Fraction {
    if (!Number.isFinite(float)) throw new RangeError(`${float} is not a finite number.`);
    if (Number.isInteger(float)) return Fraction.of(float);
    const whole = Math.floor(float);
    const part = float - whole;
    // A fraction this close and this simple is always a convergent of the continued fraction.
    let [n0, d0, n1, d1, rest] = [1, 0, 0, 1, part];
    while (d1 <= SIMPLE_DENOMINATOR && Math.abs(part - n1 / d1) > SIMPLE_TOLERANCE) {
      const term = Math.floor(1 / rest);
      rest = 1 / rest - term;
      [n0, d0, n1, d1] = [n1, d1, term * n1 + n0, term * d1 + d0];
    }
    const fraction = d1 <= SIMPLE_DENOMINATOR ? Fraction.small(n1, d1) : Fraction.small(Math.round(part * NANO), NANO);
    return whole === 0 ? fraction : fraction.plus(Fraction.of(whole));
  }

  private static small(n: number, d: number): Fraction {
    if (n === 0) return Fraction.ZERO;
    const divisor = d < 0 ? -gcd(n, d) : gcd(n, d);
    return new Fraction(n / divisor, d / divisor, n / d, undefined);
  }

  private static large(n: bigint, d: bigint): Fraction {
    const divisor = d < 0n ? -bigGcd(n, d) : bigGcd(n, d);
    const [top, bottom] = [n / divisor, d / divisor];
    if (bottom <= BIG_MAX_SAFE && top <= BIG_MAX_SAFE && top >= -BIG_MAX_SAFE) {
      return Fraction.small(Number(top), Number(bottom));
    }
    return new Fraction(NaN, NaN, bigRatio(top, bottom), [top, bottom]);
  }

  get numerator(): bigint {
    return this.big ? this.big[0] : BigInt(this.n);
  }

  /** Always positive. */
  get denominator(): bigint {
    return this.big ? this.big[1] : BigInt(this.d);
  }

  get sign(): number {
    if (!this.big) return Math.sign(this.n);
    return this.big[0] < 0n ? -1 : 1;
  }

  plus(other: Fraction): Fraction {
    if (!this.big && !other.big) {
      const common = this.d === other.d ? this.d : gcd(this.d, other.d);
      const left = this.n * (other.d / common);
      const right = other.n * (this.d / common);
      const d = this.d * (other.d / common);
      if (isSafe(Math.abs(left) + Math.abs(right)) && isSafe(d)) return Fraction.small(left + right, d);
    }
    return Fraction.large(
      this.numerator * other.denominator + other.numerator * this.denominator,
      this.denominator * other.denominator,
    );
  }

  minus(other: Fraction): Fraction {
    return this.plus(other.negated());
  }

  times(other: Fraction): Fraction {
    if (other.n === 1 && other.d === 1) return this;
    const n = this.n * other.n;
    const d = this.d * other.d;
    if (isSafe(n) && isSafe(d)) return Fraction.small(n, d);
    return Fraction.large(this.numerator * other.numerator, this.denominator * other.denominator);
  }

  over(other: Fraction): Fraction {
    if (other.n === 1 && other.d === 1) return this;
    return this.times(other.big ? Fraction.of(other.big[1], other.big[0]) : Fraction.of(other.d, other.n));
  }

  negated(): Fraction {
    if (this.n === 0) return this;
    return new Fraction(-this.n, this.d, -this.value, this.big && [-this.big[0], this.big[1]]);
  }

  floor(): Fraction {
    if (this.big) return Fraction.of(bigFloor(...this.big));
    const rest = this.n % this.d;
    return Fraction.of((this.n - rest) / this.d - (rest < 0 ? 1 : 0));
  }

  ceil(): Fraction {
    return this.negated().floor().negated();
  }

  /** Itself while its denominator is at most `limit`, and otherwise the multiple of 1/`grain` just below it. */
  bounded(limit: bigint, grain: bigint): Fraction {
    if (!this.big || this.big[1] <= limit) return this;
    return Fraction.of(bigFloor(this.big[0] * grain, this.big[1]), grain);
  }

  /** Negative, zero or positive, as this is less than, equal to or more than `other`. */
  compare(other: Fraction): number {
    const gap = this.value - other.value;
    if (Math.abs(gap) > Math.abs(this.value) * 1e-14) return gap;
    if (this.n === other.n && this.d === other.d) return 0;
    const exact = this.numerator * other.denominator - other.numerator * this.denominator;
    if (exact === 0n) return 0;
    return exact < 0n ? -1 : 1;
  }

  equals(other: Fraction): boolean {
    return this.compare(other) === 0;
  }

  min(other: Fraction): Fraction {
    return this.compare(other) <= 0 ? this : other;
  }

  max(other: Fraction): Fraction {
    return this.compare(other) >= 0 ? this : other;
  }

  toString(): string {
    return this.denominator === 1n ? `${this.numerator}` : `${this.numerator}/${this.denominator}`;
  }
}
