// Ruby's own functions, and exceptions.
import { msg, type Message } from '@tutti/words';
import { requireBlock } from '../model/builtin.ts';
import { Core } from '../model/classes.ts';
import { exceptionOf, RubyError, runtimeError, typeError, verbatim } from '../model/errors.ts';
import {
  classMethods,
  functions,
  invoke,
  MethodSend,
  methods,
  send,
  type Call,
  type NativeFunction,
  type Steps,
} from '../model/native.ts';
import { RClass, type Value } from '../model/object.ts';
import type { RProc } from '../model/proc.ts';
import { RArray, RInstance, RString } from '../model/values.ts';
import { callerOf, fiberOf } from '../vm/call.ts';
import { Escape } from '../vm/effects.ts';
import { Closure, NativeFrame, type Frame } from '../vm/frame.ts';
import { Loop } from '../vm/loop.ts';
import { asName, asText } from './arguments.ts';
import { format } from './format.ts';
import { briefly, toText } from './inspect.ts';
import { yielding } from './iteration.ts';
import { defineFromBlock, mixIn } from './modules.ts';
import { TerminalClass, type Terminal } from '../model/terminal.ts';

const LONGEST_MESSAGE = 1000;

function* raise(call: Call, _self: Value, ...args: Value[]): Steps {
  const [first, ...rest] = args;
  if (first === undefined) throw fiberOf(call).handling ?? runtimeError(msg('unhandled exception'));
  let exception = first;
  if (first instanceof RString) exception = yield send(Core.RuntimeError, 'new', first);
  else if (first instanceof RClass)
    exception = yield new MethodSend(
      first,
      'new',
      call.hasKeywords ? rest : rest.slice(0, 1),
      undefined,
      call.hasKeywords,
    );
  if (!(exception instanceof RInstance && exception.cls.descendsFrom(Core.Exception)))
    throw typeError(msg('raise needs some text, or a kind of error.'));
  if (first === exception && rest.length && !call.hasKeywords) exception.variables.set('message', rest[0]!);
  const { handling } = fiberOf(call);
  if (handling?.exception === exception && !rest.length) throw handling;
  if (handling && !exception.variables.has('cause')) exception.variables.set('cause', exceptionOf(handling));
  const message = toText(call, yield send(exception, 'message'));
  throw Object.assign(new RubyError(exception.cls, verbatim(message.slice(0, LONGEST_MESSAGE)), { code: 'raised' }), {
    exception,
  });
}

/** Ruby's `loop`, which ends quietly when an enumerator runs out. */
function* loop(block: RProc): Steps {
  try {
    return yield new Loop(
      block,
      () => null,
      () => null,
    );
  } catch (error) {
    if (error instanceof RubyError && error.cls.descendsFrom(Core.StopIteration)) return null;
    throw error;
  }
}

/** Marks the frame of a `catch`, so that `throw` can find it. */
class CatchTag extends RArray {}

function throwTo(call: Call, _self: Value, tag: Value, value: Value = null): Escape {
  call.spend(60);
  for (let frame: Frame | NativeFrame | null = fiberOf(call).frame; frame; frame = frame.caller) {
    call.spend(2);
    const catches =
      frame instanceof NativeFrame &&
      frame.call.name === 'catch' &&
      frame.call.kept().some((kept) => kept instanceof CatchTag && kept.items[0] === tag);
    if (catches) return new Escape((frame as NativeFrame).call, value);
  }
  const shown = briefly(call, tag);
  throw new RubyError(Core.UncaughtThrowError, msg('There is no catch for {shown}.', { shown }), {
    rubyMessage: `uncaught throw ${shown}`,
  });
}

const refused =
  (words: (name: string) => Message): NativeFunction =>
  (call) => {
    throw runtimeError(words(call.name), { code: 'not-allowed' });
  };

/** What these libraries add is either always there or harmless to lack. */
const BUILT_IN = new Set([
  'set',
  'rational',
  'time',
  'date',
  'pp',
  'enumerator',
  'bigdecimal',
  'securerandom',
  'ostruct',
  'matrix',
  'prime',
  'json',
]);

const messageOf: NativeFunction<RInstance> = (call, self) => {
  const message = self.variables.get('message') ?? null;
  return call.string(message === null ? self.cls.name : toText(call, message));
};

const formatting: NativeFunction = (call, _, template, ...values) =>
  call.string(format(call, asText(call, template), values));

export const kernelTables = [
  functions({
    'raise fail (0..3)': raise,
    loop: yielding((_call, _self, block) => loop(block)),
    *'catch (0..1)'(call, _, tag = new RInstance(Core.Object)) {
      call.spend(80);
      call.hold(new CatchTag([tag]));
      return yield invoke(requireBlock(call), tag);
    },
    'throw (1..2)': throwTo,
    proc: requireBlock,
    lambda: (call) => {
      const block = requireBlock(call);
      return block instanceof Closure ? new Closure(block.code, block.frame, true) : block;
    },
    'block_given?': (call) => callerOf(call)?.block !== undefined,
    __method__: (call) => callerOf(call)?.context.method?.name ?? null,
    'format sprintf (1..)': formatting,
    'include (1..)': (call, self, ...modules) => mixIn(call, self, Core.Object, modules, 'included'),
    'define_method (1..2)': (call, _, name, body?) => defineFromBlock(call, call.runtime.main.cls, name, body),
    'public private (0..)': () => null,
    'pp (0..)': (call, _, ...values) => (values.length > 1 ? call.array(values) : (values[0] ?? null)),
    // Sonic Pi sends these to a terminal that nobody sees.
    'warn printf putc (0..)': () => null,
    require: (call, _, library) => {
      if (BUILT_IN.has(asName(call, library))) return true;
      throw new RubyError(
        Core.LoadError,
        msg('A shared room cannot load {name}, or any other file.', { name: briefly(call, library) }),
        {
          code: 'not-allowed',
        },
      );
    },
    'require_relative load open system exec spawn fork syscall gets readline readlines trap exit exit! abort at_exit (0..)':
      refused((name) => msg('{name} is not allowed in a shared room.', { name })),
    'eval binding (0..)': refused((name) => msg('{name} is Ruby that Tutti does not run.', { name })),
  }),
  classMethods(Core.Kernel, {
    'method_missing (1..)': (call, _, name, ...args) =>
      new MethodSend(call.runtime.main, asName(call, name), args, call.block, call.hasKeywords),
  }),
  methods<Terminal>(TerminalClass, {
    'puts print printf write sync= (0..)': () => null,
    '<< flush (0..1)': (_, self) => self,
  }),
  classMethods(Core.Exception, { 'exception (0..)': (_, self, ...args) => new MethodSend(self, 'new', args) }),
  methods<RInstance>(Core.Exception, {
    'initialize (0..2)': (_, self, message = null) => {
      self.variables.set('message', message);
      return null;
    },
    to_s: messageOf,
    'message full_message detailed_message (0..1)': (_, self) => send(self, 'to_s'),
    inspect: (call, self) => call.string(`#<${self.cls.name}: ${toText(call, self)}>`),
    cause: (_, self) => self.variables.get('cause') ?? null,
    backtrace: () => new RArray([]),
    exception: (_, self) => self,
  }),
];
