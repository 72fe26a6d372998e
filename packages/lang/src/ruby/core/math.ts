import { msg } from '@tutti/words';
import { Core } from '../model/classes.ts';
import { RubyError } from '../model/errors.ts';
import { classMethods, methods, type Call, type NativeFunction } from '../model/native.ts';
import { bitLength } from '../model/numbers.ts';
import type { RClass, Value } from '../model/object.ts';
import { float } from '../model/values.ts';
import { asFloat } from './arguments.ts';

function checked(call: Call, input: number, result: number): Value {
  call.spend(20);
  if (!Number.isNaN(result) || !Number.isFinite(input)) return float(result);
  const rubyMessage = `Numerical argument is out of domain - "${call.name}"`;
  throw new RubyError(Core.DomainError, msg('Math.{name} has no answer for {input}.', { name: call.name, input }), {
    rubyMessage,
  });
}

const unary =
  (compute: (x: number) => number): NativeFunction =>
  (call, _, value) => {
    const x = asFloat(call, value);
    return checked(call, x, compute(x));
  };

/** Works on whole numbers that are too large to be floats. */
function logarithm(call: Call, value: Value, compute: (x: number) => number): number {
  if (typeof value !== 'bigint') return compute(asFloat(call, value));
  call.spend(20_000);
  const excess = Math.max(0, bitLength(value) - 1000);
  return compute(Number(value >> BigInt(excess))) + excess * compute(2);
}

function gamma(x: number): number {
  if (Number.isInteger(x)) {
    if (x > 171 || x === 0) return Infinity;
    if (x < 0) return NaN;
    return x === 1 ? 1 : (x - 1) * gamma(x - 1);
  }
  if (x < 0.5) return Math.PI / (Math.sin(Math.PI * x) * gamma(1 - x));
  if (x < 30) return gamma(x + 1) / x;
  // Stirling's series.
  const correction = 1 / (12 * x) - 1 / (360 * x ** 3) + 1 / (1260 * x ** 5) - 1 / (1680 * x ** 7);
  return Math.sqrt((2 * Math.PI) / x) * (x / Math.E) ** x * Math.exp(correction);
}

const PLAIN = [
  'sqrt',
  'cbrt',
  'exp',
  'sin',
  'cos',
  'tan',
  'asin',
  'acos',
  'atan',
  'sinh',
  'cosh',
  'tanh',
  'asinh',
  'acosh',
  'atanh',
] as const;

const functions: Record<string, NativeFunction> = {
  ...Object.fromEntries(PLAIN.map((name) => [name, unary((x) => Math[name](x))])),
  gamma: unary((x) => (Number.isFinite(x) ? gamma(x) : x)),
  'log (1..2)': (call, _, x, base?) =>
    checked(
      call,
      asFloat(call, x),
      logarithm(call, x, Math.log) / (base === undefined ? 1 : logarithm(call, base, Math.log)),
    ),
  log2: (call, _, x) => checked(call, asFloat(call, x), logarithm(call, x, Math.log2)),
  log10: (call, _, x) => checked(call, asFloat(call, x), logarithm(call, x, Math.log10)),
  atan2: (call, _, y, x) => float(Math.atan2(asFloat(call, y), asFloat(call, x))),
  hypot: (call, _, x, y) => float(Math.hypot(asFloat(call, x), asFloat(call, y))),
  ldexp: (call, _, x, exponent) => float(asFloat(call, x) * 2 ** asFloat(call, exponent)),
};

export const mathTables = [classMethods(Core.Math, functions), methods(Core.Math, functions)];

export const NUMBER_CONSTANTS: [RClass, string, Value][] = [
  [Core.Math, 'PI', float(Math.PI)],
  [Core.Math, 'E', float(Math.E)],
  [Core.Float, 'INFINITY', float(Infinity)],
  [Core.Float, 'NAN', float(NaN)],
  [Core.Float, 'EPSILON', float(Number.EPSILON)],
  [Core.Float, 'MAX', float(Number.MAX_VALUE)],
  [Core.Float, 'MIN', float(2 ** -1022)],
  [Core.Float, 'DIG', 15],
  // eslint-disable-next-line lingui/no-unlocalized-strings -- Ruby's own names
  [Core.Object, 'Fixnum', Core.Integer],
];
