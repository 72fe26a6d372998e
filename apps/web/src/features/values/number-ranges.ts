// The values that a number can be dragged through: those that are worth hearing, less any that the sound would refuse.
import type { OptRule } from '@tutti/instruments';

const evenly = (from: number, to: number, step: number): number[] =>
  Array.from({ length: Math.round((to - from) / step) + 1 }, (_, index) => Number((from + index * step).toFixed(4)));

const SHARE = evenly(0, 1, 0.05);
const LENGTHS = [0, 0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.75, 1, 1.25, 1.5, 2, 3, 4, 6, 8];

/** Lengths that stay on the beat. */
export const BEATS = [0.125, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 8];
export const TEMPOS = evenly(30, 200, 5);
export const COUNTS = evenly(1, 16, 1);

/** The first that fits an opt's name holds. */
const BY_NAME: [RegExp, number[]][] = [
  [/_slide$/, LENGTHS],
  [/^(pre_)?amp$/, evenly(0, 2, 0.05)],
  [/^pan/, evenly(-1, 1, 0.1)],
  [/^rate$/, [...evenly(-2, -0.25, 0.25), ...evenly(0.25, 2, 0.05), 2.5, 3, 4]],
  [/^r?pitch$|^transpose$/, evenly(-24, 24, 1)],
  [/^(cutoff|lpf|hpf|centre|freq)(_min|_max)?$/, evenly(30, 130, 1)],
  [/^(mod_)?phase$/, BEATS],
  [/^(beat|pitch)_stretch$|^num_octaves$|^bits$/, COUNTS],
  [/_level$/, SHARE],
  [/attack$|decay$|sustain$|release$/, LENGTHS],
];

const allows = ({ min, max, above, below, not }: OptRule, value: number): boolean =>
  value >= (min ?? -Infinity) &&
  value <= (max ?? Infinity) &&
  value > (above ?? -Infinity) &&
  value < (below ?? Infinity) &&
  value !== not;

function byRule({ min, max, above, below, default: usual }: OptRule): number[] {
  const [least, most] = [min ?? above, max ?? below];
  const reach = typeof usual === 'number' && usual > 0 ? 4 * usual : 1;
  const [from, to] = [least ?? 0, most ?? reach];
  const step = 10 ** Math.floor(Math.log10((to - from) / 20));
  return evenly(Math.floor(from / step) * step, to, step);
}

/** Empty for an opt of which nothing is known. */
export function rangeOf(opt: string, rule: OptRule | undefined): number[] {
  if (rule?.oneOf) return rule.oneOf;
  const named = BY_NAME.find(([pattern]) => pattern.test(opt))?.[1];
  return rule ? (named ?? byRule(rule)).filter((value) => allows(rule, value)) : (named ?? []);
}
