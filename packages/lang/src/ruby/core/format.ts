// `format` and `String#%`.
import { msg } from '@tutti/words';
import { Core } from '../model/classes.ts';
import { argumentError, RubyError } from '../model/errors.ts';
import type { Call } from '../model/native.ts';
import { toRational } from '../model/numbers.ts';
import type { Value } from '../model/object.ts';
import { float, RFloat, RString, type Integer } from '../model/values.ts';
import { asHash, asIndex } from './arguments.ts';
import { floor } from './arithmetic.ts';
import { checkLength, inspect, integerText, toText } from './inspect.ts';
import { roundFraction } from './rounding.ts';

const DIRECTIVE =
  /%([-+0 #]{0,9})(?:<(\w+)>|(\d+)\$)?([-+0 #]{0,9})(\d+|\*)?(?:\.(\d*|\*))?(?:<(\w+)>)?(?:\{(\w+)\}|(.?))/gs;
const BASES = new Map(Object.entries({ d: 10, i: 10, u: 10, x: 16, X: 16, o: 8, b: 2, B: 2 }));
const MOST_DECIMALS = 1000;

/** The digits of `size * 10^shift`, rounded exactly and to even as C does. */
function scaled(size: number, shift: number): string {
  const { numerator, denominator } = toRational(float(size));
  const scale = 10n ** BigInt(Math.abs(shift));
  return String(
    shift < 0
      ? roundFraction(numerator, denominator * scale, 'even')
      : roundFraction(numerator * scale, denominator, 'even'),
  );
}

function fixed(size: number, decimals: number): string {
  const digits = scaled(size, decimals).padStart(decimals + 1, '0');
  return decimals ? `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}` : digits;
}

function scientific(size: number, decimals: number): { mantissa: string; exponent: number } {
  let exponent = Number(size.toExponential().split('e')[1]);
  if (scaled(size, decimals - exponent).length > decimals + 1) exponent += 1;
  const digits = scaled(size, decimals - exponent).padStart(decimals + 1, '0');
  return { mantissa: decimals ? `${digits[0]}.${digits.slice(1)}` : digits, exponent };
}

function floatDigits(size: number, type: string, precision: number): string {
  // eslint-disable-next-line lingui/no-unlocalized-strings -- Ruby's own names
  if (!Number.isFinite(size)) return Number.isNaN(size) ? 'NaN' : 'Inf';
  if (type === 'f') return fixed(size, precision);
  const general = type === 'g';
  const decimals = general ? Math.max(1, precision) - 1 : precision;
  const { mantissa, exponent } = scientific(size, decimals);
  const trimmed = (digits: string): string => (general && digits.includes('.') ? digits.replace(/\.?0*$/, '') : digits);
  if (general && exponent >= -4 && exponent <= decimals) return trimmed(fixed(size, decimals - exponent));
  return `${trimmed(mantissa)}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

function integerFrom(call: Call, value: Value): Integer {
  if (typeof value === 'number') return value;
  if (value instanceof RFloat) return floor(float(Math.trunc(value.value)));
  // eslint-disable-next-line lingui/no-unlocalized-strings -- Ruby's own names
  return call.sendNow(call.runtime.main, 'Integer', value) as Integer;
}

/** A number's sign and prefix, then its digits, between which zeros may go. */
function numberParts(
  call: Call,
  value: Value,
  type: string,
  flags: string,
  precision: number | undefined,
): [string, string] {
  const positiveSign = ['+', ' '].find((flag) => flags.includes(flag)) ?? '';
  const signed = (negative: boolean): string => (negative ? '-' : positiveSign);
  const cased = (text: string): string => (type < 'a' ? text.toUpperCase() : text);
  const { main } = call.runtime;
  const base = BASES.get(type);
  if (!base) {
    // eslint-disable-next-line lingui/no-unlocalized-strings -- Ruby's own names
    const number = (value instanceof RFloat ? value : (call.sendNow(main, 'Float', value) as RFloat)).value;
    const decimals = Math.min(precision ?? 6, MOST_DECIMALS);
    call.spend(700 + 10 * decimals);
    return [
      signed(number < 0 || Object.is(number, -0)),
      cased(floatDigits(Math.abs(number), type.toLowerCase(), decimals)),
    ];
  }
  const whole = BigInt(integerFrom(call, value));
  const basePrefix = base === 8 ? '0' : `0${type}`;
  const prefix = flags.includes('#') && base !== 10 ? basePrefix : '';
  return [
    signed(whole < 0n) + prefix,
    cased(integerText(call, whole < 0n ? -whole : whole, base)).padStart(precision ?? 0, '0'),
  ];
}

export function format(call: Call, template: string, args: readonly Value[]): string {
  let used = 0;
  let length = template.length;
  const argument = (index = used++): Value => {
    if (args[index] === undefined)
      throw argumentError(msg('This format has more % places than values to fill them.'), {
        rubyMessage: 'too few arguments',
      });
    return args[index];
  };
  const named = (name: string): Value => {
    const value = asHash(call, args[0]).get(name);
    if (value === undefined)
      throw new RubyError(Core.KeyError, msg('This format needs a value called {name}.', { name: name.slice(0, 60) }));
    return value;
  };
  const size = (written: string | undefined): number | undefined => {
    if (written === undefined) return undefined;
    const number = written === '*' ? asIndex(call, argument()) : Number(written);
    checkLength(Math.abs(number));
    return number;
  };

  return template.replace(DIRECTIVE, (...groups: (string | undefined)[]) => {
    const [directive, early, earlyName, position, late, widthText, precisionText, lateName, braced, letter] = groups;
    call.spend(60);
    if (letter === '%') return '%';
    const type = braced ? 's' : letter!;
    if (!/^[diuxXobBfeEgGspc]$/.test(type))
      throw argumentError(msg('{directive} is not a format that Tutti knows.', { directive: directive!.slice(0, 20) }));
    const flags = early! + late!;
    const width = size(widthText) ?? 0;
    const precision = size(precisionText);
    const name = braced ?? earlyName ?? lateName;
    const value = name ? named(name) : argument(position ? Number(position) - 1 : undefined);
    let lead = '';
    let body: string;
    if (type === 'c')
      body =
        [
          ...toText(call, value instanceof RString ? value : call.sendNow(asIndex(call, value), 'chr')).slice(0, 2),
        ][0] ?? '';
    else if (type === 's' || type === 'p') body = (type === 's' ? toText : inspect)(call, value).slice(0, precision);
    else
      [lead, body] = numberParts(
        call,
        value,
        type,
        flags,
        precision === undefined ? undefined : Math.max(0, precision),
      );
    const room = Math.abs(width);
    checkLength((length += Math.max(room, body.length)));
    if (flags.includes('-') || width < 0) return (lead + body).padEnd(room);
    return flags.includes('0') && !'spc'.includes(type)
      ? lead + body.padStart(room - lead.length, '0')
      : (lead + body).padStart(room);
  });
}
