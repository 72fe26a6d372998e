// Integer(), Float() and their like, which refuse what `to_i` would guess at.
import { msg } from '@tutti/words';
import { argumentError } from '../model/errors.ts';
import { functions, send, type Call, type NativeFunction, type Outcome } from '../model/native.ts';
import { toFloat, toRational } from '../model/numbers.ts';
import type { Value } from '../model/object.ts';
import { float, isNumeric, RArray, RString, type Numeric } from '../model/values.ts';
import { asText, needs, takeKeywords } from './arguments.ts';
import { divide } from './arithmetic.ts';
import { briefly, toText } from './inspect.ts';
import { asBase } from './integers.ts';
import { splatted } from './iteration.ts';
import { readFloat, readInteger, readRational } from './number-text.ts';

/** `convert` answers undefined for what it cannot take, which is nil under `exception: false`. */
const strict =
  (convert: (call: Call, ...args: Value[]) => Outcome | undefined): NativeFunction =>
  (call, _, ...args) => {
    const lenient = takeKeywords(call, args).get('exception') === false;
    const [value = null] = args;
    const result = convert(call, value, ...args.slice(1));
    if (result !== undefined || lenient) return result ?? null;
    if (!(value instanceof RString)) throw needs(call, msg('a number or some text'), value);
    const shown = briefly(call, value);
    throw argumentError(msg('{name} cannot read {shown} as a number.', { name: call.name, shown }), {
      rubyMessage: `invalid value for ${call.name}(): ${shown}`,
    });
  };

const ifWhole = <T>({ value, whole }: { value: T; whole: boolean }): T | undefined => (whole ? value : undefined);

function asFraction(call: Call, value: Value): Numeric | undefined {
  call.spend(600);
  if (isNumeric(value)) return toRational(value);
  return value instanceof RString ? ifWhole(readRational(call, asText(call, value))) : undefined;
}

const converts = (call: Call, value: Value, method: string): Outcome | undefined =>
  value !== null && typeof value !== 'string' && call.runtime.respondsTo(value, method)
    ? send(value, method)
    : undefined;

export const conversionFunctions = functions({
  'Integer (1..3)': strict((call, value, base?) =>
    value instanceof RString
      ? ifWhole(readInteger(call, asText(call, value), base === undefined ? undefined : asBase(call, base)))
      : converts(call, value, 'to_i'),
  ),
  'Float (1..2)': strict((call, value) => {
    if (isNumeric(value)) return float(toFloat(value));
    if (!(value instanceof RString)) return converts(call, value, 'to_f');
    call.spend(60);
    const read = ifWhole(readFloat(asText(call, value)));
    return read === undefined ? undefined : float(read);
  }),
  'Rational (1..3)': strict((call, top, bottom = 1) => {
    const [a, b] = [asFraction(call, top), asFraction(call, bottom)];
    return a && b && divide(call, a, b);
  }),
  String: (call, _, value) => call.string(toText(call, value)),
  Array: (call, _, value) => (value instanceof RArray ? value : call.array(splatted(call, value).slice())),
});
