import type { Node, NodeOf } from '../../syntax/tree.ts';
import { toText } from '../core/inspect.ts';
import { makeRange } from '../core/ranges.ts';
import { limitError, LIMITS } from '../model/limits.ts';
import type { Call, NativeFunction } from '../model/native.ts';
import { rational } from '../model/numbers.ts';
import type { Value } from '../model/object.ts';
import { RMatch, RRegexp } from '../regexp/regexp.ts';
import { RString } from '../model/values.ts';
import type { Operand } from '../vm/frame.ts';
import { isQuiet, type Builder } from './builder.ts';

/** Written text travels as a Symbol, which needs no object and reads as its name. */
function templateOperands(builder: Builder, parts: readonly Node[]): Operand[] {
  const operands: Operand[] = [];
  const lastLoud = parts.findLastIndex((part) => !isQuiet(part));
  let text = '';
  parts.forEach((part, n) => {
    if (part.kind === 'string') return void (text += part.value);
    if (text) operands.push(builder.constant(text));
    text = '';
    if (n >= lastLoud) return void operands.push(builder.operand(part));
    // Later code may change this value, so it is turned into text now.
    const register = builder.temporary();
    builder.intrinsic(register, 'to_s', toText, builder.operand(part));
    operands.push(register);
  });
  return text ? [...operands, builder.constant(text)] : operands;
}

function joined(call: Call, parts: readonly Value[]): string {
  let text = '';
  for (const part of parts) if ((text += toText(call, part)).length > LIMITS.characters) throw limitError('characters');
  call.spend(8 * parts.length + (text.length >> 2));
  return text;
}

function template(
  builder: Builder,
  parts: readonly Node[],
  destination: number,
  make: (call: Call, text: string) => Value,
): void {
  const run: NativeFunction = (call, _self, ...values) => make(call, joined(call, values));
  const operands = templateOperands(builder, parts);
  // Marked this way, the call takes the path that checks how many arguments it has.
  builder.intrinsic(destination, 'to_s', run, builder.constant(null), operands).mayLackKeywords =
    operands.length > LIMITS.arguments;
}

export function compileTemplate(builder: Builder, { makes, parts }: NodeOf<'template'>, destination: number): void {
  template(builder, parts, destination, (_, text) => (makes === 'symbol' ? text : new RString(text)));
}

export function compileRegexp(builder: Builder, { parts, flags }: NodeOf<'regexp'>, destination: number): void {
  let last: RRegexp | undefined;
  template(
    builder,
    parts,
    destination,
    (call, source) => (last = last?.source === source ? last : new RRegexp(source, flags, call)),
  );
}

export function compileNamedCaptures(
  builder: Builder,
  { match, targets }: NodeOf<'named-captures'>,
  destination: number,
): void {
  const result = builder.operand(match);
  for (const target of targets) {
    const capture = builder.computed(10, (_, { lastMatch }) =>
      lastMatch instanceof RMatch ? lastMatch.named(target.name) : null,
    );
    builder.compiler.assign(builder, target, capture);
  }
  builder.move(destination, result);
}

export function compileRange(builder: Builder, { first, last, exclusive }: NodeOf<'range'>, destination: number): void {
  const [from, to] = builder.operands([first, last]);
  builder.intrinsic(destination, '..', (call, a, b) => makeRange(call, a, b, exclusive), from!, [to!]);
}

export function compileRational(
  builder: Builder,
  { numerator, denominator }: NodeOf<'rational'>,
  destination: number,
): void {
  // eslint-disable-next-line lingui/no-unlocalized-strings -- Ruby's own names
  builder.intrinsic(destination, 'Rational', (call) => rational(numerator, denominator, call), builder.constant(null));
}
