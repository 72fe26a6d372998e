// Reads and writes everything that has a name.
import { msg } from '@tutti/words';
import type { Constant, Node, NodeOf, Target, Targets, Variable } from '../../syntax/tree.ts';
import { DEFINITION_STEPS } from '../vm/class-table.ts';
import { Core } from '../model/classes.ts';
import { exceptionOf, kindOf, RubyError, typeError, unfrozen } from '../model/errors.ts';
import { RClass, RObject, type Value } from '../model/object.ts';
import { partNamedBy, RMatch } from '../regexp/regexp.ts';
import { RArray, RInstance } from '../model/values.ts';
import { interned, type Variables } from '../model/variables.ts';
import type { Applied, FiberState } from '../vm/call.ts';
import { Op } from '../vm/operations.ts';
import { read, type Context, type Frame, type Label, type Operand } from '../vm/frame.ts';
import { missingConstant } from '../vm/missing.ts';
import { DISCARD, isQuiet, type Builder } from './builder.ts';
import { compileArray, isSpread } from './calls.ts';
import { Terminal } from '../model/terminal.ts';

/** The class of the code, or of its ancestors, that holds a `@@variable`; else the one that should. */
export function classVariables({ context }: Frame, { runtime: { classes } }: FiberState, name: string): Variables {
  const cls = context.nesting.find(({ isSingleton }) => !isSingleton) ?? Core.Object;
  return classes.variablesOf(classes.ancestors(cls).find((owner) => classes.variablesOf(owner)!.has(name)) ?? cls)!;
}

function readGlobal(name: string): Applied {
  if (name === '$~') return (_, fiber) => fiber.lastMatch;
  if (name === '$stdout' || name === '$stderr') return (_, { runtime }) => runtime.globals.get(name) ?? new Terminal();
  if (name === '$!') return (_, { handling }) => (handling ? exceptionOf(handling) : null);
  if (!/^\$([1-9]\d*|[&`'])$/.test(name)) return (_, { runtime }) => runtime.globals.get(name) ?? null;
  const part = partNamedBy(name.slice(1));
  return (_, { lastMatch }) => (lastMatch instanceof RMatch ? lastMatch.part(part) : null);
}

export function asClass(scope: Value): RClass {
  if (scope instanceof RClass) return scope;
  throw typeError(msg(':: needs a class or module before it, not {kind}.', { kind: kindOf(scope) }));
}

function readConstant(builder: Builder, { scope, name }: Constant, destination: number): void {
  const owner = scope && builder.operand(scope);
  let cached: { epoch: object; within: Context | Value; value: Value } | undefined;
  builder.apply(destination, 2, (frame, fiber) => {
    const { classes } = fiber.runtime;
    const within = owner === null ? frame.context : read(frame, owner);
    if (cached?.epoch === classes.epoch && cached.within === within) return cached.value;
    const value = classes.constant(owner === null ? frame.context.nesting : [asClass(within as Value)], name);
    if (value === undefined) throw missingConstant(fiber, name);
    cached = { epoch: classes.epoch, within, value };
    return value;
  });
}

export function compileRead(builder: Builder, node: Variable | Constant, destination: number): void {
  const { name } = node;
  switch (node.kind) {
    case 'local': {
      const local = builder.local(name);
      if (!local) builder.into(null, destination);
      else if (local.hops)
        Object.assign(builder.emit(Op.GetOuter, destination), { hops: local.hops, slot: local.register });
      else builder.move(destination, local.register);
      return;
    }
    case 'instance-variable': {
      const apply: Applied = ({ self }, { runtime }) => runtime.classes.variablesOf(self)?.get(name) ?? null;
      return void Object.assign(builder.emit(Op.GetVariable, destination), { name: interned(name), apply, steps: 6 });
    }
    case 'class-variable':
      return builder.apply(destination, 20, (frame, fiber) => {
        const value = classVariables(frame, fiber, name).get(name);
        if (value === undefined)
          throw new RubyError(Core.NameError, msg('{name} has not been given a value yet.', { name }));
        return value;
      });
    case 'global':
      return builder.apply(destination, 3, readGlobal(name));
    case 'constant':
      return readConstant(builder, node, destination);
  }
}

function assignMany(builder: Builder, { before, rest, after }: Targets, value: Operand): void {
  const values = builder.computed(12 + before.length + after.length, (frame, { meter }) => {
    const whole = read(frame, value);
    const items = (whole instanceof RObject && whole.unpacked()) || [whole];
    const end = Math.max(before.length, items.length - after.length);
    const parts = before.map((_, n) => items[n] ?? null);
    if (rest && rest !== 'ignored') {
      meter.fuel -= items.length;
      parts.push(new RArray(items.slice(before.length, end)));
    }
    after.forEach((_, n) => parts.push(items[end + n] ?? null));
    return new RArray(parts);
  });
  [...before, ...(rest && rest !== 'ignored' ? [rest] : []), ...after].forEach((target, n) => {
    builder.within(target, () => {
      const item = builder.temporary();
      builder.send(item, values, '[]', [builder.constant(n)]);
      assign(builder, target, item);
    });
  });
}

/** A target whose receiver and arguments have been evaluated, once. */
interface Slot {
  read: (destination: number) => void;
  write: (value: Operand) => void;
}

function writeVariable(builder: Builder, { kind, name }: Variable, value: Operand): void {
  const store = (steps: number, table: (frame: Frame, fiber: FiberState) => Map<string, Value> | Variables): void =>
    builder.apply(DISCARD, steps, (frame, fiber) => {
      table(frame, fiber).set(name, read(frame, value));
      return null;
    });
  if (kind === 'local') {
    const { hops, register } = builder.local(name)!;
    if (hops) Object.assign(builder.emit(Op.SetOuter, DISCARD, value), { hops, slot: register });
    else builder.move(register, value);
  } else if (kind === 'global') store(5, (_, { runtime }) => runtime.globals);
  else if (kind === 'class-variable') store(20, (frame, fiber) => classVariables(frame, fiber, name));
  else {
    const apply: Applied = (frame, { runtime }) => {
      const { self } = frame;
      const variables = self instanceof RInstance ? unfrozen(self).variables : runtime.classes.variablesOf(self);
      if (!variables) throw typeError(msg('{name} cannot be kept inside {kind}.', { name, kind: kindOf(self) }));
      variables.set(name, read(frame, value));
      return null;
    };
    Object.assign(builder.emit(Op.SetVariable, DISCARD, value), { name: interned(name), apply, steps: 6 });
  }
}

/** `skip` is where `nil&.name = value` goes. */
function slotOf(builder: Builder, target: Target, moreFollows: boolean, skip: Label): Slot {
  switch (target.kind) {
    case 'targets':
      return { read: () => undefined, write: (value) => assignMany(builder, target, value) };
    case 'attribute': {
      const receiver = builder.operand(target.receiver, moreFollows);
      const implicit = target.receiver.kind === 'self';
      if (target.safe) builder.jump(Op.JumpIfNil, skip, receiver);
      return {
        read: (destination) => (builder.send(destination, receiver, target.name, []).implicit = implicit),
        write: (value) => (builder.send(DISCARD, receiver, `${target.name}=`, [value]).implicit = implicit),
      };
    }
    case 'index': {
      if (!isSpread(target.args)) {
        const [receiver, ...args] = builder.operands([target.receiver, ...target.args], moreFollows);
        return {
          read: (destination) => builder.send(destination, receiver!, '[]', args),
          write: (value) => builder.send(DISCARD, receiver!, '[]=', [...args, value]),
        };
      }
      const receiver = builder.operand(target.receiver, true);
      const list = builder.temporary();
      compileArray(builder, target.args, list);
      const sendList = (destination: number, name: string): void => {
        Object.assign(builder.emit(Op.Send, destination, receiver), { name, args: [list], spread: true });
      };
      return {
        read: (destination) => sendList(destination, '[]'),
        write: (value) => {
          builder.send(DISCARD, list, '<<', [value]);
          sendList(DISCARD, '[]=');
        },
      };
    }
    case 'constant': {
      const scope = target.scope && builder.operand(target.scope, true);
      const nesting = (frame: Frame): readonly RClass[] =>
        scope === null ? frame.context.nesting : [asClass(read(frame, scope))];
      return {
        read: (destination) =>
          builder.apply(
            destination,
            40,
            (frame, { runtime }) => runtime.classes.constant(nesting(frame), target.name) ?? null,
          ),
        write: (value) =>
          builder.apply(DISCARD, DEFINITION_STEPS, (frame, { runtime }) => {
            runtime.classes.setConstant(nesting(frame)[0] ?? Core.Object, target.name, read(frame, value));
            return null;
          }),
      };
    }
    default:
      return {
        read: (destination) => {
          if (target.kind !== 'class-variable') return compileRead(builder, target, destination);
          builder.apply(
            destination,
            20,
            (frame, fiber) => classVariables(frame, fiber, target.name).get(target.name) ?? null,
          );
        },
        write: (value) => writeVariable(builder, target, value),
      };
  }
}

export function assign(builder: Builder, target: Target, value: Operand): void {
  const skip = builder.label();
  slotOf(builder, target, false, skip).write(value);
  builder.place(skip);
}

/** The register of a local of this very scope. */
function ownRegister(builder: Builder, target: Target): number | undefined {
  const local = target.kind === 'local' ? builder.local(target.name) : undefined;
  return local?.hops === 0 ? local.register : undefined;
}

/** `a, b = b, a` needs no list. */
function swaps(target: Target, value: Node): value is NodeOf<'array'> {
  if (target.kind !== 'targets' || target.rest || value.kind !== 'array') return false;
  if (target.before.some((each) => each.kind === 'attribute' && each.safe)) return false;
  return target.before.length === value.elements.length && !isSpread(value.elements);
}

export function compileAssign(builder: Builder, { target, value }: NodeOf<'assign'>, destination: number): void {
  const register = ownRegister(builder, target);
  // A call writes its result last of all, so it may go straight to the variable.
  if (register !== undefined && value.kind === 'call') {
    builder.into(value, register);
    return builder.move(destination, register);
  }
  if (destination === DISCARD && swaps(target, value)) {
    const slots = (target as Targets).before.map((each) => slotOf(builder, each, true, builder.label()));
    const values = builder.operands(value.elements, true);
    return slots.forEach((slot, n) => slot.write(values[n]!));
  }
  const skip = builder.label();
  if (target.kind === 'attribute' && target.safe) builder.into(null, destination);
  const slot = slotOf(builder, target, !isQuiet(value), skip);
  const operand = builder.operand(value, target.kind === 'targets');
  slot.write(operand);
  builder.move(destination, operand);
  builder.place(skip);
}

export function compileOperatorAssign(builder: Builder, node: NodeOf<'operator-assign'>, destination: number): void {
  const { target, operator, value } = node;
  const logical = operator === '||' || operator === '&&';
  const register = ownRegister(builder, target);
  if (register !== undefined && !logical && isQuiet(value)) {
    builder.send(register, register, operator, [builder.operand(value)]);
    return builder.move(destination, register);
  }
  const end = builder.label();
  const result = builder.temporary();
  if (target.kind === 'attribute' && target.safe) builder.into(null, result);
  const slot = slotOf(builder, target, !isQuiet(value), end);
  slot.read(result);
  if (logical) {
    builder.branchOn(result, operator === '||', end);
    builder.into(value, result);
  } else builder.send(result, result, operator, [builder.operand(value)]);
  slot.write(result);
  builder.place(end);
  builder.move(destination, result);
}
