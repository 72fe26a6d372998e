// Arithmetic on numbers that are only known to lie in a range.
import { float, type Value } from '@tutti/lang';
import { between, isByChance, maybe, numberOf, rangeOf, UNKNOWN, Vague, type Between } from './values.ts';

export const OPERATIONS = new Map<string, (x: number, y: number) => number>([
  ['+', (x, y) => x + y],
  ['-', (x, y) => x - y],
  ['*', (x, y) => x * y],
  ['/', (x, y) => x / y],
]);

const roundedAway = (value: number): number => Math.sign(value) * Math.round(Math.abs(value));

const TO_WHOLE = new Map([
  ['to_i', Math.trunc],
  ['floor', Math.floor],
  ['ceil', Math.ceil],
  ['round', roundedAway],
]);

function unary({ min, max, type, byChance }: Between, name: string): Value {
  const whole = TO_WHOLE.get(name);
  if (whole) return between(whole(min) + 0, whole(max) + 0, 'integer');
  if (name === 'to_f') return between(min, max, 'float', byChance && type === 'float');
  if (name === '-@') return between(-max, -min, type, byChance);
  if (name === 'abs') return between(Math.max(0, min, -max), Math.max(max, -min), type, byChance);
  if (name === 'nil?') return false;
  return name.endsWith('?') ? maybe() : UNKNOWN;
}

/** Applies a method of numbers. It gives undefined unless the receiver and the argument are numbers. */
export function onRanges(receiver: Value, name: string, args: readonly Value[]): Value | undefined {
  const a = rangeOf(receiver);
  if (a && args.length === 0) return unary(a, name);
  const [other = null] = args;
  const b = args.length === 1 ? rangeOf(other) : undefined;
  if (!a || !b) return undefined;
  const byChance = isByChance(receiver) && isByChance(other);
  let type = a.type === b.type ? a.type : 'either';
  if (a.type === 'float' || b.type === 'float') type = 'float';
  const evenly =
    byChance && [receiver, other].every((side) => !(side instanceof Vague) || rangeOf(side)!.type === type);
  const corners = (work: (x: number, y: number) => number): [number, number] => {
    const all = [work(a.min, b.min), work(a.min, b.max), work(a.max, b.min), work(a.max, b.max)].map((x) => x || 0);
    return [Math.min(...all), Math.max(...all)];
  };
  // A float drawn from a range all but never lands on its end.
  const decided = (always: boolean, never: boolean): Value =>
    always || (!never && maybe(evenly && a.max > b.min && b.max > a.min));
  switch (name) {
    case '+':
      return between(a.min + b.min, a.max + b.max, type, evenly);
    case '-':
      return between(a.min - b.max, a.max - b.min, type, evenly);
    case '*':
      return between(...corners((x, y) => x * y), type, evenly && type === 'float');
    case '/': {
      if (b.min <= 0 && b.max >= 0) return UNKNOWN;
      const [min, max] = corners((x, y) => x / y);
      if (type === 'float') return between(min, max, type, evenly);
      return between(Math.floor(min), type === 'integer' ? Math.floor(max) : max, type);
    }
    case '%':
      return b.min > 0 ? between(0, type === 'integer' ? b.max - 1 : b.max, type) : UNKNOWN;
    case 'round': {
      const grain = 10 ** -(numberOf(other) ?? NaN);
      return between(Math.floor(a.min / grain) * grain, Math.ceil(a.max / grain) * grain, 'either');
    }
    case '<':
      return decided(a.max < b.min, a.min >= b.max);
    case '<=':
      return decided(a.max <= b.min, a.min > b.max);
    case '>':
      return decided(a.min > b.max, a.max <= b.min);
    case '>=':
      return decided(a.min >= b.max, a.max < b.min);
    case '==':
    case '===':
    case '!=':
      return a.max < b.min || b.max < a.min ? name === '!=' : maybe(evenly && type === 'integer');
    default:
      return UNKNOWN;
  }
}

const MATH = new Map(Object.entries({ sqrt: Math.sqrt, sin: Math.sin, cos: Math.cos, exp: Math.exp, log: Math.log }));

export function onMath(name: string, value: Value): Value {
  const result = MATH.get(name)?.(numberOf(value) ?? NaN) ?? NaN;
  if (Number.isFinite(result)) return float(result);
  return name === 'sin' || name === 'cos' ? between(-1, 1, 'float') : UNKNOWN;
}
