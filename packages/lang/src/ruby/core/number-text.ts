// Reads numbers out of text.
import { limitError, LIMITS } from '../model/limits.ts';
import type { Call } from '../model/native.ts';
import { integer, rational } from '../model/numbers.ts';
import type { Integer, RRational } from '../model/values.ts';

const PREFIXES = new Map([
  ['0x', 16],
  ['0b', 2],
  ['0o', 8],
  ['0d', 10],
]);

/** The whole number that the text starts with, and whether that is all of it. Without a base, a prefix chooses. */
export function readInteger(call: Call, text: string, base?: number): { value: Integer; whole: boolean } {
  if (base === 10 && /^\d{1,15}$/.test(text)) return { value: Number(text), whole: true };
  const [, sign, rest] = /^([-+]?)(.*)$/s.exec(text.trim().toLowerCase())!;
  const prefixed = PREFIXES.get(rest!.slice(0, 2));
  const radix = base ?? prefixed ?? (/^0./.test(rest!) ? 8 : 10);
  const start = prefixed === radix ? 2 : 0;
  const isDigit = (at: number): boolean => parseInt(rest![at] ?? '', 36) < radix;
  let value = 0n;
  let at = start;
  for (; isDigit(at) || (rest![at] === '_' && at > start && isDigit(at + 1)); at++) {
    if (at * Math.log2(radix) > LIMITS.bits) throw limitError('bits');
    call.spend(24 + (at >> 6));
    if (rest![at] !== '_') value = value * BigInt(radix) + BigInt(parseInt(rest![at]!, 36));
  }
  return { value: integer(sign === '-' ? -value : value), whole: at > start && at === rest!.length };
}

/** Longer runs of digits say nothing more about a float, and would cost time. */
const LONGEST = 1000;

const withoutSeparators = (text: string): string =>
  text
    .trim()
    .slice(0, LONGEST)
    .replace(/(?<=\d)_(?=\d)/g, '');

export function readFloat(text: string): { value: number; whole: boolean } {
  const plain = withoutSeparators(text);
  const [found = ''] = /^[-+]?(\d+(\.\d+)?|\.\d+)(e[-+]?\d+)?/i.exec(plain) ?? [];
  return { value: Number(found), whole: found !== '' && found === plain };
}

export function readRational(call: Call, text: string): { value: RRational; whole: boolean } {
  const plain = withoutSeparators(text);
  const [found = '', digits = '0', decimals = '', divisor = '1'] =
    /^([-+]?\d+)(?:\.(\d+))?(?:\/(\d+))?/.exec(plain) ?? [];
  call.spend(100);
  const value = rational(BigInt(digits + decimals), BigInt(divisor) * 10n ** BigInt(decimals.length), call);
  return { value, whole: found !== '' && found === plain };
}
