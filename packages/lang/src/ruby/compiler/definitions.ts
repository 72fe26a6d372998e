// Methods, classes and `defined?`.
import { msg } from '@tutti/words';
import type { Node, NodeOf } from '../../syntax/tree.ts';
import { DEFINITION_STEPS } from '../vm/class-table.ts';
import { Core } from '../model/classes.ts';
import { aliasMethod, createClass } from '../core/modules.ts';
import { kindOf, typeError } from '../model/errors.ts';
import type { Call, Effect, NativeFunction } from '../model/native.ts';
import { RClass, type Value } from '../model/object.ts';
import { RString } from '../model/values.ts';
import { callerOf, classesOf, type Applied } from '../vm/call.ts';
import { Entry } from '../vm/effects.ts';
import { Op } from '../vm/operations.ts';
import { Frame, read, type Code, type Label } from '../vm/frame.ts';
import type { Builder } from './builder.ts';
import { asClass, classVariables } from './variables.ts';

export function compileDef(builder: Builder, node: NodeOf<'def'>, destination: number): void {
  const { name } = node;
  const code = builder.compiler.scope(builder.source, 'method', node, node.parameters);
  const object = node.owner && builder.operand(node.owner);
  builder.apply(destination, DEFINITION_STEPS, (frame, { runtime: { classes } }) => {
    const { nesting, definee, mode } = frame.context;
    const define = (owner: RClass | null, isPrivate: boolean): void => {
      const context = { nesting, definee, method: { name, owner }, mode: 'public' as const };
      classes.define(owner, name, { kind: 'code', code, context, isPrivate });
    };
    if (object !== null) define(classes.singletonClass(read(frame, object)), false);
    else define(definee, definee !== null && mode !== 'public' && name !== 'initialize');
    if (object === null && definee && mode === 'module') define(definee.meta, false);
    return name;
  });
}

function runBody(call: Call, code: Code, cls: RClass): Effect {
  const nesting = [cls, ...callerOf(call)!.context.nesting];
  call.spend(DEFINITION_STEPS);
  return new Entry(new Frame(code, cls, { nesting, definee: cls, method: null, mode: 'public' }, null, undefined));
}

export function compileClass(builder: Builder, node: NodeOf<'class'>, destination: number): void {
  const { path, isModule } = node;
  const code = builder.compiler.scope(builder.source, 'class', node);
  const open: NativeFunction = (call, scope, parent) => {
    const classes = classesOf(call);
    const owner = path.scope ? asClass(scope) : (callerOf(call)!.context.nesting[0] ?? Core.Object);
    if (node.superclass && !(parent instanceof RClass))
      throw typeError(msg('A class can only build on another class, not on {kind}.', { kind: kindOf(parent) }));
    const known = classes.ownConstant(owner, path.name);
    // A later run may have changed the parent, which Ruby would refuse; here it makes a new class.
    const reopens = known instanceof RClass && known.isModule === isModule && (!parent || known.superclass === parent);
    const create = (): RClass =>
      isModule ? new RClass('', null, [], true) : createClass(call, (parent as RClass | null) ?? Core.Object);
    const cls = reopens ? known : create();
    classes.setConstant(owner, path.name, cls);
    if (!reopens && parent && call.runtime.respondsTo(parent, 'inherited')) call.sendNow(parent, 'inherited', cls);
    return runBody(call, code, cls);
  };
  const [scope, parent] = builder.operands([path.scope, node.superclass]);
  builder.intrinsic(destination, 'class', open, scope!, [parent!]);
}

export function compileSingletonClass(builder: Builder, node: NodeOf<'singleton-class'>, destination: number): void {
  const code = builder.compiler.scope(builder.source, 'class', node);
  const open: NativeFunction = (call, owner) => runBody(call, code, classesOf(call).singletonClass(owner));
  builder.intrinsic(destination, 'class', open, builder.operand(node.owner));
}

export function compileAlias(builder: Builder, { name, original }: NodeOf<'alias'>, destination: number): void {
  const alias: NativeFunction = (call, fresh, old) => {
    aliasMethod(call, callerOf(call)!.context.definee, fresh, old);
    return null;
  };
  const [fresh, old] = builder.operands([name, original]);
  builder.intrinsic(destination, 'alias', alias, fresh!, [old!]);
}

/** Jumps unless a node is defined, and gives Ruby's word for what it is. */
function checkDefined(builder: Builder, node: Node, missing: Label): string {
  const check = (word: string, holds: Applied): string => {
    builder.branchOn(builder.computed(40, holds), false, missing);
    return word;
  };
  const evaluated = (part: Node | null): ((frame: Frame) => Value) => {
    if (!part) return ({ self }) => self;
    checkDefined(builder, part, missing);
    const operand = builder.operand(part);
    return (frame) => read(frame, operand);
  };
  switch (node.kind) {
    case 'sequence':
      return node.statements.length === 1 ? checkDefined(builder, node.statements[0]!, missing) : 'expression';
    case 'local':
      return 'local-variable';
    case 'self':
    case 'nil':
      return node.kind;
    case 'boolean':
      return String(node.value);
    case 'assign':
    case 'operator-assign':
      return 'assignment';
    case 'yield':
      return check('yield', ({ block }) => block !== undefined);
    case 'super':
      return check(
        'super',
        ({ self, context: { method } }, { runtime: { classes } }) =>
          !!method && !!classes.findSuper(classes.dispatchClass(self), method.owner, method.name),
      );
    case 'instance-variable':
      return check(
        'instance-variable',
        ({ self }, { runtime }) => runtime.classes.variablesOf(self)?.has(node.name) ?? false,
      );
    case 'class-variable':
      // eslint-disable-next-line lingui/no-unlocalized-strings -- what defined? gives a program
      return check('class variable', (frame, fiber) => classVariables(frame, fiber, node.name).has(node.name));
    case 'global':
      return check('global-variable', (_, { runtime }) => runtime.globals.has(node.name));
    case 'constant': {
      const scope = evaluated(node.scope);
      return check(
        'constant',
        (frame, { runtime }) =>
          runtime.classes.constant(node.scope ? [asClass(scope(frame))] : frame.context.nesting, node.name) !==
          undefined,
      );
    }
    case 'call': {
      const receiver = evaluated(node.receiver);
      return check(
        'method',
        (frame, { runtime: { classes } }) =>
          !!classes.find(classes.dispatchClass(receiver(frame)), node.name, !node.receiver),
      );
    }
    default:
      return 'expression';
  }
}

export function compileDefined(builder: Builder, node: Node, destination: number): void {
  const [missing, end] = [builder.label(), builder.label()];
  const word = checkDefined(builder, node, missing);
  builder.apply(destination, 6, () => new RString(word));
  builder.jump(Op.Jump, end);
  builder.place(missing);
  builder.into(null, destination);
  builder.place(end);
}
