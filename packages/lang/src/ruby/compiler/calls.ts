import { msg } from '@tutti/words';
import type { Block, BlockPass, Call, Hash, Node, NodeOf, Pair } from '../../syntax/tree.ts';
import { splatted } from '../core/iteration.ts';
import { toProc } from '../core/procs.ts';
import { Core } from '../model/classes.ts';
import { kindOf, RubyError, typeError } from '../model/errors.ts';
import { RHash } from '../model/hash.ts';
import { LIMITS } from '../model/limits.ts';
import type { NativeFunction } from '../model/native.ts';
import type { Value } from '../model/object.ts';
import { RArray } from '../model/values.ts';
import { callerOf, classesOf } from '../vm/call.ts';
import { MethodCall } from '../vm/effects.ts';
import { read, type Code, type Instruction, type Operand } from '../vm/frame.ts';
import { Op } from '../vm/operations.ts';
import { isQuiet, type Builder } from './builder.ts';

const appendSplat: NativeFunction = (call, list, value) => {
  const { items } = list as RArray;
  const more = splatted(call, value);
  call.reserve(items.length + more.length);
  for (const item of more) items.push(item);
  return list;
};

export function compileArray(builder: Builder, elements: readonly Node[], destination: number): void {
  const firstSplat = elements.findIndex((element) => element.kind === 'splat');
  const operands = builder.operands(firstSplat < 0 ? elements : elements.slice(0, firstSplat));
  const list = firstSplat < 0 ? destination : builder.temporary();
  builder.apply(list, 14 + operands.length, (frame) => {
    const items: Value[] = [];
    for (const operand of operands) items.push(read(frame, operand));
    return new RArray(items);
  });
  if (firstSplat < 0) return;
  for (const element of elements.slice(firstSplat)) {
    builder.within(element, () => {
      if (element.kind === 'splat') builder.intrinsic(list, '*', appendSplat, list, [builder.operand(element.value)]);
      else builder.send(list, list, '<<', [builder.operand(element)]);
    });
  }
  builder.move(destination, list);
}

const mergeSplat: NativeFunction = (call, hash, value) => {
  const convertible = !(value instanceof RHash) && value !== null && call.runtime.respondsTo(value, 'to_hash');
  const other = convertible ? call.sendNow(value, 'to_hash') : value;
  if (other instanceof RHash) for (const entry of other.entries()) (hash as RHash).set(entry.key, entry.value, call);
  else if (other !== null) throw typeError(msg('** needs a hash of opts, not {kind}.', { kind: kindOf(value) }));
  return hash;
};

const setPair: NativeFunction = (call, hash, key, value) => {
  (hash as RHash).set(key, value, call);
  return hash;
};

/**
 * Ruby drops a pair whose key is written again, but still works out its value, just before that of the pair ahead of
 * the repeat. It matters when values draw random numbers.
 */
function withoutRepeats(written: readonly Pair[]): Pair[] {
  /** `before` holds the dropped pairs whose values run first, from the last of them to the first. */
  type Kept = Pair & { before: Kept[] };
  const pairs: Kept[] = [];
  const byName = new Map<string, Kept>();
  const dropped = new Set<Pair>();
  for (const pair of written) {
    const kept: Kept = { ...pair, before: [] };
    const name = pair.key?.kind === 'symbol' ? pair.key.name : undefined;
    const earlier = name === undefined ? undefined : byName.get(name);
    if (earlier) {
      (pairs.at(-1) === earlier ? kept : pairs.at(-1)!).before.push(earlier);
      dropped.add(earlier);
    }
    if (name !== undefined) byName.set(name, kept);
    pairs.push(kept);
  }
  const valuesOf = (pair: Kept): Node[] => {
    const values: Node[] = [];
    for (const waiting = [pair]; waiting.length;) {
      const { value, before } = waiting.pop()!;
      values.push(value);
      waiting.push(...before.toReversed());
    }
    return values.reverse();
  };
  return pairs
    .filter((pair) => !dropped.has(pair))
    .map((pair): Pair => {
      const { from, to } = pair.value;
      return pair.before.length ? { ...pair, value: { kind: 'sequence', statements: valuesOf(pair), from, to } } : pair;
    });
}

export function compileHash(builder: Builder, written: Hash, destination: number): void {
  const pairs = withoutRepeats(written.pairs);
  // Pairs with symbols for keys, which is nearly all of them, are gathered in one step.
  const firstOther = pairs.findIndex(({ key }) => key?.kind !== 'symbol');
  const plain = firstOther < 0 ? pairs : pairs.slice(0, firstOther);
  const names = plain.map(({ key }) => (key as NodeOf<'symbol'>).name);
  const operands = builder.operands(plain.map(({ value }) => value));
  const hash = firstOther < 0 ? destination : builder.temporary();
  builder.apply(hash, 24 + 16 * names.length, (frame) => {
    const made = new RHash();
    for (let n = 0; n < names.length; n++) made.set(names[n]!, read(frame, operands[n]!));
    return made;
  });
  for (const pair of pairs.slice(plain.length)) {
    builder.within(pair, () => {
      const { key, value } = pair;
      builder.intrinsic(hash, '**', key ? setPair : mergeSplat, hash, builder.operands(key ? [key, value] : [value]));
    });
  }
  builder.move(destination, hash);
}

export function compileBlock(builder: Builder, block: Block): Code {
  builder.captured = true;
  return builder.compiler.scope(builder.source, 'block', block, block.parameters, builder);
}

export const isSpread = (args: readonly Node[]): boolean =>
  args.length > LIMITS.arguments || args.some(({ kind }) => kind === 'splat');

/** Evaluates arguments and a block, and fills them into the instruction that `emit` makes. */
function withArguments(
  builder: Builder,
  args: readonly Node[],
  block: Block | BlockPass | null,
  emit: (operands: Operand[], plain: boolean) => Instruction,
): void {
  const spread = isSpread(args);
  const operands = spread ? [builder.temporary()] : builder.operands(args, block?.kind === 'block-pass');
  if (spread) compileArray(builder, args, operands[0]!);
  let passed = -1;
  if (block?.kind === 'block-pass') {
    passed = builder.temporary();
    builder.within(block, () => builder.intrinsic(passed, '&', toProc, builder.operand(block.value)));
  }
  const last = args.at(-1);
  const keywords = last?.kind === 'hash' && !last.braces ? last.pairs : undefined;
  const instruction = emit(operands, !spread && !block && !keywords);
  instruction.args = operands;
  instruction.spread = spread;
  instruction.hasKeywords = keywords !== undefined;
  instruction.mayLackKeywords = keywords?.every(({ key }) => !key) ?? false;
  instruction.passedBlock = passed;
  if (block?.kind === 'block') instruction.block = compileBlock(builder, block);
}

export function compileCall(builder: Builder, call: Call, destination: number): void {
  const { receiver, name, args, block } = call;
  const implicit = !receiver || receiver.kind === 'self';
  const loud = block?.kind === 'block-pass' || !args.every((argument) => isQuiet(argument));
  const target = implicit ? 0 : builder.operand(receiver, loud);
  const skipped = builder.label();
  if (call.safe && !implicit) builder.jump(Op.JumpIfNil, skipped, target);
  withArguments(builder, args, block, (operands, plain) => {
    if (plain && !implicit) return builder.send(destination, target, name, operands);
    const instruction = builder.emit(Op.Send, destination, target);
    instruction.name = name;
    instruction.implicit = implicit;
    return instruction;
  });
  builder.lastUse();
  if (!call.safe) return;
  const end = builder.label();
  builder.jump(Op.Jump, end);
  builder.place(skipped);
  builder.into(null, destination);
  builder.place(end);
}

export function compileYield(builder: Builder, args: readonly Node[], destination: number): void {
  withArguments(builder, args, null, () => builder.emit(Op.Yield, destination));
}

const callSuper: NativeFunction = (call, _self, ...args) => {
  const { self, context, block } = callerOf(call)!;
  const classes = classesOf(call);
  const method =
    context.method && classes.findSuper(classes.dispatchClass(self), context.method.owner, context.method.name);
  if (!method) throw new RubyError(Core.NoMethodError, msg('super has no method of a parent class to call here.'));
  call.spend(40);
  return new MethodCall(method, context.method.name, self, args, call.block ?? block, call.hasKeywords);
};

/** A bare `super` passes on the method's parameters as they now stand. */
function ownArguments(builder: Builder, { from, to }: Node): Node[] {
  let method = builder;
  while (method.outer) method = method.outer;
  if (!method.parameters) return [];
  const { before, optional, rest, after, keywords, keywordRest } = method.parameters;
  const local = (name: string): Node => ({ kind: 'local', name, from, to });
  const named = (parameter: { kind: string; name?: string }): Node => local(parameter.name ?? '');
  const pairs = keywords.map(({ name }): Pair => ({
    kind: 'pair',
    key: { kind: 'symbol', name, from, to },
    value: local(name),
    from,
    to,
  }));
  if (keywordRest) pairs.push({ kind: 'pair', key: null, value: local(keywordRest), from, to });
  return [
    ...[...before, ...optional].map(named),
    ...(rest ? [{ kind: 'splat' as const, value: local(rest), from, to }] : []),
    ...after.map(named),
    ...(pairs.length ? [{ kind: 'hash' as const, pairs, braces: false, from, to }] : []),
  ];
}

export function compileSuper(builder: Builder, node: NodeOf<'super'>, destination: number): void {
  withArguments(builder, node.args ?? ownArguments(builder, node), node.block, () =>
    builder.intrinsic(destination, 'super', callSuper, builder.constant(null)),
  );
}
