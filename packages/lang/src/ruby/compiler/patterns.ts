import { msg } from '@tutti/words';
import type { Local, Node, NodeOf, Pattern } from '../../syntax/tree.ts';
import { Core } from '../model/classes.ts';
import { inspect } from '../core/inspect.ts';
import { RubyError } from '../model/errors.ts';
import { RHash } from '../model/hash.ts';
import { send, type NativeFunction } from '../model/native.ts';
import type { Value } from '../model/object.ts';
import { RArray } from '../model/values.ts';
import type { Frame, Label, Operand } from '../vm/frame.ts';
import { Op } from '../vm/operations.ts';
import { DISCARD, type Builder } from './builder.ts';
import { branchOnCase } from './control.ts';

const deconstruct: NativeFunction = (call, value) => {
  if (value instanceof RArray) return value;
  return call.runtime.respondsTo(value, 'deconstruct') ? send(value, 'deconstruct') : null;
};

const deconstructKeys: NativeFunction = (call, value) => {
  if (value instanceof RHash) return value;
  return call.runtime.respondsTo(value, 'deconstruct_keys') ? send(value, 'deconstruct_keys', null) : null;
};

const noMatch: NativeFunction = (call, value) => {
  const shown = inspect(call, value);
  throw new RubyError(
    Core.NoMatchingPatternError,
    msg('No pattern here matches {shown}.', { shown: shown.slice(0, 200) }),
    {
      rubyMessage: shown,
    },
  );
};

/** Checks a pattern's constant, then takes the value apart into a new temporary. */
function open(builder: Builder, constant: Node | null, how: NativeFunction, value: Operand, failed: Label): number {
  if (constant) branchOnCase(builder, constant, value, false, failed);
  const opened = builder.temporary();
  builder.intrinsic(opened, 'in', how, value);
  return opened;
}

function demand(builder: Builder, failed: Label, holds: (frame: Frame) => boolean): void {
  builder.branchOn(builder.computed(4, holds), false, failed);
}

function bindSlice(builder: Builder, target: Local, slice: (frame: Frame) => Value[]): void {
  const list = builder.computed(8, (frame, { meter }) => {
    const items = slice(frame);
    meter.fuel -= items.length;
    return new RArray(items);
  });
  builder.compiler.assign(builder, target, list);
}

function matchArray(builder: Builder, pattern: NodeOf<'array-pattern'>, value: Operand, failed: Label): void {
  const { before, rest, after } = pattern;
  const list = open(builder, pattern.constant, deconstruct, value, failed);
  const items = (frame: Frame): Value[] => (frame.registers[list] as RArray).items;
  const least = before.length + after.length;
  demand(
    builder,
    failed,
    (frame) =>
      frame.registers[list] instanceof RArray && (rest ? items(frame).length >= least : items(frame).length === least),
  );
  const matchAt = (item: Pattern, index: number): void =>
    compilePattern(
      builder,
      item,
      builder.computed(3, (frame) => items(frame).at(index) ?? null),
      failed,
    );
  before.forEach(matchAt);
  if (rest && rest !== 'ignored')
    bindSlice(builder, rest, (frame) => items(frame).slice(before.length, items(frame).length - after.length));
  after.forEach((item, n) => matchAt(item, n - after.length));
}

function matchAnywhere(builder: Builder, pattern: NodeOf<'find-pattern'>, value: Operand, failed: Label): void {
  const { before, middle, after } = pattern;
  const list = open(builder, pattern.constant, deconstruct, value, failed);
  const index = builder.computed(1, () => -1);
  const items = (frame: Frame): Value[] => (frame.registers[list] as RArray).items;
  const start = (frame: Frame): number => frame.registers[index] as number;
  const [attempt, again, found] = [builder.label(), builder.label(), builder.label()];
  builder.place(attempt);
  builder.apply(index, 1, (frame) => start(frame) + 1);
  demand(
    builder,
    failed,
    (frame) => frame.registers[list] instanceof RArray && start(frame) + middle.length <= items(frame).length,
  );
  middle.forEach((item, n) =>
    compilePattern(
      builder,
      item,
      builder.computed(3, (frame) => items(frame)[start(frame) + n] ?? null),
      again,
    ),
  );
  builder.jump(Op.Jump, found);
  builder.place(again);
  builder.jump(Op.Repeat, attempt);
  builder.place(found);
  if (before) bindSlice(builder, before, (frame) => items(frame).slice(0, start(frame)));
  if (after) bindSlice(builder, after, (frame) => items(frame).slice(start(frame) + middle.length));
}

function matchHash(
  builder: Builder,
  { constant, keys, rest }: NodeOf<'hash-pattern'>,
  value: Operand,
  failed: Label,
): void {
  const opened = open(builder, constant, deconstructKeys, value, failed);
  const hash = (frame: Frame): RHash => frame.registers[opened] as RHash;
  demand(
    builder,
    failed,
    (frame) => frame.registers[opened] instanceof RHash && (rest !== 'none' || hash(frame).size === keys.length),
  );
  for (const { name, pattern } of keys) {
    demand(builder, failed, (frame) => hash(frame).has(name));
    compilePattern(
      builder,
      pattern,
      builder.computed(6, (frame) => hash(frame).get(name) ?? null),
      failed,
    );
  }
  if (typeof rest === 'string') return;
  const names = new Set<Value>(keys.map(({ name }) => name));
  const others = builder.temporary();
  const without: NativeFunction = (call, whole) => {
    const entries = [...(whole as RHash).entries()].filter(({ key }) => !names.has(key));
    return RHash.from(
      entries.map(({ key, value: item }) => [key, item]),
      call,
    );
  };
  builder.intrinsic(others, 'in', without, opened);
  builder.compiler.assign(builder, rest, others);
}

/** Falls through if the value matches. */
function compilePattern(builder: Builder, pattern: Pattern, value: Operand, failed: Label): void {
  builder.within(pattern, () => {
    switch (pattern.kind) {
      case 'value-pattern':
        return branchOnCase(builder, pattern.value, value, false, failed);
      case 'bind-pattern':
        if (pattern.pattern) compilePattern(builder, pattern.pattern, value, failed);
        return builder.compiler.assign(builder, pattern.target, value);
      case 'either-pattern': {
        const [second, matched] = [builder.label(), builder.label()];
        compilePattern(builder, pattern.left, value, second);
        builder.jump(Op.Jump, matched);
        builder.place(second);
        compilePattern(builder, pattern.right, value, failed);
        return builder.place(matched);
      }
      case 'array-pattern':
        return matchArray(builder, pattern, value, failed);
      case 'find-pattern':
        return matchAnywhere(builder, pattern, value, failed);
      case 'hash-pattern':
        return matchHash(builder, pattern, value, failed);
    }
  });
}

export function compileCaseIn(builder: Builder, node: NodeOf<'case-in'>, destination: number): void {
  const subject = builder.operand(node.subject, true);
  const end = builder.label();
  for (const { pattern, guard, body } of node.clauses) {
    const next = builder.label();
    compilePattern(builder, pattern, subject, next);
    if (guard) builder.branch(guard, false, next);
    builder.into(body, destination);
    builder.jump(Op.Jump, end);
    builder.place(next);
  }
  if (node.otherwise) builder.into(node.otherwise, destination);
  else builder.intrinsic(DISCARD, 'case', noMatch, subject);
  builder.place(end);
}

export function compileMatch(
  builder: Builder,
  { value, pattern, required }: NodeOf<'match'>,
  destination: number,
): void {
  const subject = builder.operand(value, true);
  const [failed, end] = [builder.label(), builder.label()];
  compilePattern(builder, pattern, subject, failed);
  builder.move(destination, builder.constant(required ? null : true));
  builder.jump(Op.Jump, end);
  builder.place(failed);
  if (required) builder.intrinsic(DISCARD, '=>', noMatch, subject);
  else builder.move(destination, builder.constant(false));
  builder.place(end);
}
