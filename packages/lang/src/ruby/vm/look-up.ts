// Finds the method for a call, and notes on its instruction the quickest way to run it.
import { Core } from '../model/classes.ts';
import { RClass, type Value } from '../model/object.ts';
import type { RuntimeState } from './call.ts';
import { Closure, type Instruction, type Method, type Shortcut } from './frame.ts';

function shortcutTo({ classes, library }: RuntimeState, method: Method, receiver: Value): Shortcut | undefined {
  if (method.kind === 'code') return { code: method.code, context: method.context, outer: null, self: 'receiver' };
  if (method.kind === 'proc') {
    const { proc, context } = method;
    if (!(proc instanceof Closure)) return undefined;
    const { code, frame: outer } = proc;
    return { code, context: context ?? outer.context, outer, self: context ? 'receiver' : 'outer' };
  }
  if (!(receiver instanceof RClass && receiver.isOwn)) return undefined;
  if (method !== library.methods.get(Core.Class)!.get('new')) return undefined;
  const initialize = classes.find(receiver, 'initialize', true);
  if (initialize?.kind !== 'code') return undefined;
  return { code: initialize.code, context: initialize.context, outer: null, self: 'new' };
}

/** What is noted holds for receivers of `cls`, until something is next defined. */
export function lookUp(runtime: RuntimeState, ins: Instruction, receiver: Value, cls: RClass): void {
  const { classes, main } = runtime;
  const method = classes.find(cls, ins.name, ins.implicit || receiver === main) ?? null;
  const isPlain = method !== null && !ins.spread && !ins.mayLackKeywords;
  const shortcut = isPlain ? shortcutTo(runtime, method, receiver) : undefined;
  ins.method = method;
  ins.shortcut = shortcut?.code.signature.plain === ins.args.length ? shortcut : null;
  ins.reads = isPlain && method.kind === 'native' && ins.args.length === 0 ? (method.reads ?? null) : null;
  ins.cachedClass = cls;
  ins.cachedEpoch = classes.epoch;
}
