import { msg } from '@tutti/words';
import { requireBlock } from '../model/builtin.ts';
import { Core } from '../model/classes.ts';
import { kindOf, typeError } from '../model/errors.ts';
import { NativeProc } from '../model/native-proc.ts';
import { classMethods, Invocation, invoke, MethodSend, methods, type Call, type Outcome } from '../model/native.ts';
import type { RClass, Value } from '../model/object.ts';
import { RProc, SymbolProc } from '../model/proc.ts';
import { RArray } from '../model/values.ts';
import { MethodCall } from '../vm/effects.ts';
import { arityOf, Closure, type Method } from '../vm/frame.ts';
import { asIndex } from './arguments.ts';

function methodArity(method: Method): number {
  if (method.kind === 'native') return method.least === method.most ? method.least : -1;
  if (method.kind === 'code') return arityOf(method.code.signature, true);
  const code = method.proc instanceof Closure ? method.proc.code : undefined;
  return code ? arityOf(code.signature, true) : -1;
}

/** What `method(:name)` gives. */
export class BoundMethod extends NativeProc {
  constructor(
    readonly receiver: Value,
    readonly name: string,
    readonly method: Method,
  ) {
    const held = [receiver, method.kind === 'proc' ? method.proc : null];
    super(
      (call, ...args) => new MethodCall(method, name, receiver, args, call.block, call.hasKeywords),
      held,
      methodArity(method),
    );
  }
  override get cls(): RClass {
    return Core.Method;
  }
}

/** What `&value` passes as a block. */
export function toProc(call: Call, value: Value): RProc | null {
  if (value === null || value instanceof RProc) return value;
  if (typeof value === 'string') return new SymbolProc(value);
  const proc = call.runtime.respondsTo(value, 'to_proc') ? call.sendNow(value, 'to_proc') : null;
  if (proc instanceof RProc) return proc;
  throw typeError(msg('& needs a block or a :name after it, not {kind}.', { kind: kindOf(value) }));
}

const compose = (first: Value, second: Value): RProc =>
  new NativeProc(
    function* (_, ...args) {
      return yield new MethodSend(second, 'call', [yield new MethodSend(first, 'call', args)]);
    },
    [first, second],
  );

function curried(proc: RProc, arity: number, given: Value[]): RProc {
  const take = (call: Call, ...more: Value[]): Outcome => {
    const { items } = call.array([...given, ...more]);
    return items.length >= arity ? new Invocation(proc, items) : curried(proc, arity, items);
  };
  return new NativeProc(take, [proc, ...given], 1);
}

const callable = {
  'call [] yield === (0..)': ({ block, hasKeywords }: Call, self: RProc, ...args: Value[]) =>
    new Invocation(self, args, block || hasKeywords ? { block, hasKeywords } : undefined),
  to_proc: (_: Call, self: RProc) => self,
  arity: (_: Call, self: RProc) => self.arity,
  'lambda?': (_: Call, self: RProc) => self.isLambda,
  '>>': (_: Call, self: RProc, other: Value) => compose(self, other),
  '<<': (_: Call, self: RProc, other: Value) => compose(other, self),
  'curry (0..1)': (call: Call, self: RProc, arity?: Value) => {
    const required = self.arity < 0 ? -self.arity - 1 : self.arity;
    const count = arity === undefined ? required : asIndex(call, arity);
    return count === 0 ? invoke(self) : curried(self, count, []);
  },
  parameters: (call: Call, self: RProc) => {
    if (!(self instanceof Closure)) return call.array([new RArray(['rest'])]);
    const { signature, locals } = self.code;
    const { before, optional, hasRest, after, keywords, keywordRest, block } = signature;
    const required = self.isLambda ? 'req' : 'opt';
    const kinds = [before, optional, Number(hasRest), after].flatMap((count, n) =>
      new Array<string>(count).fill([required, 'opt', 'rest', required][n]!),
    );
    const listed = [
      ...kinds.map((kind, n) => [kind, locals[n]!]),
      ...keywords.map(({ name, required }) => [required ? 'keyreq' : 'key', name]),
      ...(keywordRest < 0 ? [] : [['keyrest', locals[keywordRest]!]]),
      ...(block < 0 ? [] : [['block', locals[block]!]]),
    ];
    return call.array(listed.map((parts) => call.array(parts)));
  },
};

export const procTables = [
  classMethods(Core.Proc, { new: requireBlock }),
  methods<RProc>(Core.Proc, {
    ...callable,
    'inspect to_s': (call, self) => call.string(`#<Proc${self.isLambda ? ' (lambda)' : ''}>`),
  }),
  methods<BoundMethod>(Core.Method, {
    ...callable,
    name: (_, self) => self.name,
    receiver: (_, self) => self.receiver,
  }),
];
