// Works out what a call in the text means.
import { effectsOf, isBuiltInMethod, RArray, RHash, type FunctionEffect, type Syntax, type Value } from '@tutti/lang';
import { lcm } from '../model/graph.ts';
import { variableCell } from './bindings.ts';
import { RANDOM } from './chance.ts';
import { RULES } from './functions.ts';
import { applyWithBlock, times } from './iterators.ts';
import { applyMethod, calculateAll, elementsOf, modulusOf } from './methods.ts';
import {
  CALLING_METHODS,
  does,
  doesOnly,
  DRAWING_METHODS,
  isBuiltIn,
  isMutator,
  REFLECTIVE,
  UNTIMED,
} from './names.ts';
import { noteLength } from './note-length.ts';
import { onMath } from './ranges.ts';
import type { Reader } from './reader.ts';
import { Closure, Exits, MethodBlock, type Scope } from './scope.ts';
import { draw } from './seeds.ts';
import { get, spawn } from './threads.ts';
import { count } from './ticks.ts';
import { TILE_RULES } from './tile-functions.ts';
import { callOwnMethod, handOver, mayHoldCode } from './unfollowed.ts';
import { lift, optionsOf, settled, soundName, UNKNOWN, type EvaluatedCall } from './values.ts';

/** What a sound is shown as on the timeline. Other functions that make one show nothing. */
const SOUNDS = new Map<string, 'synth' | 'sample' | 'midi'>([
  ['play', 'synth'],
  ['synth', 'synth'],
  ['play_chord', 'synth'],
  ['sample', 'sample'],
  ['midi', 'midi'],
  ['midi_note_on', 'midi'],
]);
/** They never call a lambda that they are given. */
const IGNORES_LAMBDAS: readonly FunctionEffect[] = ['sleeps', 'stalls', 'cues', 'gets', 'ticks'];
/** Of these, only the first argument and the opts named here can bear on time. */
const TIMED_OPTS = new Map([
  ['with_fx', { positions: 0, opts: ['reps'] }],
  ['play_pattern', { positions: 1, opts: [] }],
  ['play_pattern_timed', { positions: 2, opts: [] }],
  ['cue', { positions: 1, opts: [] }],
]);

/** Gives undefined if a splat hides how many there are. */
export function evaluateAll(reader: Reader, nodes: readonly Syntax.Node[], scope: Scope): Value[] | undefined {
  const values: Value[] = [];
  let isWhole = true;
  for (const node of nodes) {
    const value = reader.reading.evaluate(reader, node.kind === 'splat' ? node.value : node, scope);
    const items = node.kind === 'splat' ? elementsOf(reader, value) : [value];
    if (items) for (const item of items) values.push(item);
    else isWhole = false;
  }
  return isWhole ? values : undefined;
}

function argumentsOf(reader: Reader, { name, args }: Syntax.Call, scope: Scope): Value[] | undefined {
  const { evaluate, perform } = reader.reading;
  const timed = TIMED_OPTS.get(name);
  const isHidden = (arg: Syntax.Node): boolean =>
    arg.kind === 'splat' || (arg.kind === 'hash' && arg.pairs.some(({ key }) => key?.kind !== 'symbol'));
  if (!timed || reader.facts.code.hasStrays || args.some(isHidden)) return evaluateAll(reader, args, scope);
  return args.map((arg, index) => {
    if (index < timed.positions || (arg.kind !== 'hash' && index > 0 && timed.opts.length > 0))
      return evaluate(reader, arg, scope);
    const opts = new RHash();
    if (arg.kind !== 'hash') perform(reader, arg, scope);
    for (const { key, value } of arg.kind === 'hash' ? arg.pairs : []) {
      if (key?.kind === 'symbol' && timed.opts.includes(key.name)) opts.set(key.name, evaluate(reader, value, scope));
      else perform(reader, value, scope);
    }
    return opts;
  });
}

const isOwn = (reader: Reader, name: string): boolean => reader.facts.functions.has(name);

/** Evaluates a whole number of which only the remainder will be used, so that a loop that counts can come round. */
function residue(reader: Reader, node: Syntax.Node, scope: Scope, modulus: number): Value {
  const { evaluate } = reader.reading;
  if (node.kind === 'sequence' && node.statements.length === 1)
    return residue(reader, node.statements[0]!, scope, modulus);
  if (node.kind === 'local' || node.kind === 'global' || node.kind === 'instance-variable')
    return reader.read(variableCell(reader, node, scope), modulus);
  if (node.kind !== 'call' || node.block) return evaluate(reader, node, scope);
  const { name, receiver, args } = node;
  if (!receiver && (name === 'tick' || name === 'look') && !isOwn(reader, name))
    return count(reader, name, evaluateAll(reader, args, scope) ?? [UNKNOWN], modulus);
  if (receiver && (name === '+' || name === '-') && args[0]?.kind === 'integer' && !reader.facts.code.methods.has(name))
    return applyMethod(reader, residue(reader, receiver, scope, modulus), name, [args[0].value]);
  return evaluate(reader, node, scope);
}

/** The whole number that a literal or a variable stands for, if it is fit to be a modulus. */
function modulusIn(reader: Reader, node: Syntax.Node | undefined, scope: Scope): number {
  const isPlain = node && /^(integer|local|constant|global|instance-variable)$/.test(node.kind);
  const value = isPlain ? reader.reading.evaluate(reader, node, scope) : null;
  return typeof value === 'number' && value > 1 ? value : Infinity;
}

/** Calls `use` with the call's block, and joins in the ways that `break` out of it. */
function withBlock(reader: Reader, { block }: Syntax.Call, scope: Scope, use: (block?: Value) => Value | void): Value {
  if (!block) return use() ?? null;
  if (block.kind === 'block-pass') {
    const value = reader.reading.evaluate(reader, block.value, scope);
    return use(typeof value === 'string' ? new MethodBlock(value) : value) ?? null;
  }
  const exits = new Exits(reader);
  return reader.land(exits, use(new Closure(block, scope, false, exits)) ?? null);
}

/** Tells the analysis that a built-in function was given these values, any of which may be a lambda. */
function giveToFunction(reader: Reader, name: string, args: readonly Value[]): void {
  if (
    !reader.facts.code.hasStrays ||
    name === 'ring' ||
    (doesOnly(name, IGNORES_LAMBDAS) && effectsOf(name)!.length > 0)
  )
    return;
  const { holdsCode } = reader.settings;
  if (name.endsWith('_defaults') && args.some((arg) => mayHoldCode(reader, arg))) reader.write(holdsCode, true);
  const usesDefaults = (does(name, 'sounds') || does(name, 'readsTempo')) && reader.read(holdsCode) !== false;
  handOver(reader, usesDefaults ? [UNKNOWN] : args);
}

function sound(reader: Reader, node: Syntax.Call, scope: Scope): Value {
  const { evaluate, perform, call } = reader.reading;
  const [first] = node.args;
  let what: Value | undefined;
  if (reader.facts.code.hasStrays) {
    const args = evaluateAll(reader, node.args, scope) ?? [UNKNOWN];
    // A lambda that stands for a note may sleep before it gives one.
    if (node.name === 'play' && args[0] instanceof Closure) args[0] = call(reader, args[0], [], { wanted: true });
    giveToFunction(reader, node.name, args);
    what = args[0];
  } else {
    // A note is only worth a name on the timeline.
    if (first?.kind === 'local') what = residue(reader, first, scope, 1);
    else if (first && /^(symbol|integer|float|string)$/.test(first.kind)) what = evaluate(reader, first, scope);
    for (const arg of node.args) perform(reader, arg, scope);
  }
  reader.add({ kind: 'sound', sound: SOUNDS.get(node.name)!, ...soundName(what), ...noteLength(reader, node) });
  if (!node.block) return UNKNOWN;
  const block =
    node.block.kind === 'block' ? new Closure(node.block, scope, false) : evaluate(reader, node.block.value, scope);
  // Its thread is cut short when the sound ends, and a rest starts none.
  const isQuiet = node.block.kind === 'block' && !reader.facts.loud.has(node.block);
  const body = (): Value =>
    isQuiet
      ? reader.branch(false, [() => call(reader, block, [UNKNOWN]), () => null])
      : reader.giveUp('blockCutShort', node.name);
  spawn(reader, 'aside', null, node, body);
  return UNKNOWN;
}

/** A name that is neither built in nor defined so far. */
function callUndefined(reader: Reader, node: Syntax.Call, scope: Scope): Value {
  const { name, block } = node;
  const { code, isDynamic } = reader.facts;
  const isMethod = code.methods.has(name) || isBuiltInMethod(name);
  if (isMethod && !block && !REFLECTIVE.has(name)) {
    handOver(reader, evaluateAll(reader, node.args, scope) ?? [UNKNOWN]);
    return code.methods.has(name) ? callOwnMethod(reader, name) : UNKNOWN;
  }
  if (isMethod || isDynamic || code.methods.has('method_missing')) return reader.giveUp('unknownFunction', name);
  // It is defined later or never. If a later round finds no definition, this is an error that ends the thread.
  for (const arg of node.args) reader.reading.perform(reader, arg, scope);
  reader.jump(reader.rescuer, null);
  return null;
}

/** A function without a rule of its own is known by its effects alone. */
function callByEffects(reader: Reader, node: Syntax.Call, scope: Scope, wanted: boolean): Value {
  const { name } = node;
  const { reading, facts } = reader;
  if (!doesOnly(name, [...UNTIMED, 'seeds', 'ends', 'runsBlock']) || (does(name, 'ends') && node.block))
    return reader.giveUp('unfollowed', name);
  const draws = does(name, 'draws') && (wanted || facts.countsDraws);
  const isPure = wanted && effectsOf(name)!.length === 0;
  let value: Value = UNKNOWN;
  if (draws || isPure || facts.code.hasStrays) {
    const args = evaluateAll(reader, node.args, scope) ?? [UNKNOWN, UNKNOWN];
    giveToFunction(reader, name, args);
    if (draws) value = draw(reader, undefined, name, args, () => RANDOM.get(name)?.(args) ?? UNKNOWN);
    else if (isPure) value = calculateAll(reader, name, args);
  } else for (const arg of node.args) reading.perform(reader, arg, scope);
  if (does(name, 'seeds') && (!facts.countsDraws || !draws || reader.read(reader.settings.seed) === null))
    reader.write(reader.settings.seed, UNKNOWN);
  if (!node.block || !does(name, 'runsBlock')) return value;
  const result = withBlock(reader, node, scope, (block) => reading.call(reader, block, [], { wanted }));
  return does(name, 'reads') ? UNKNOWN : result;
}

function callFunction(reader: Reader, node: Syntax.Call, scope: Scope, wanted: boolean): Value {
  const { name } = node;
  const { reading } = reader;
  const own = isOwn(reader, name) || !isBuiltIn(name) ? reader.read(reader.memory.global(`function:${name}`)) : null;
  if (own !== null) {
    const args = evaluateAll(reader, node.args, scope);
    if (!args) return reader.giveUp('unknownArguments', name);
    if (isBuiltIn(name) && optionsOf(own).includes(null)) return reader.giveUp('ambiguousName', name);
    return withBlock(reader, node, scope, (block) => reading.call(reader, own, args, { wanted, block }));
  }
  if (!isBuiltIn(name)) return callUndefined(reader, node, scope);
  if (SOUNDS.has(name)) return sound(reader, node, scope);
  if (does(name, 'skipsBlock')) return null;
  if (name === 'block_given?') return scope.block !== undefined && scope.block !== null;
  if (name === 'tick' || name === 'look')
    return residue(reader, { ...node, block: null }, scope, wanted ? Infinity : 1);
  const divisor =
    name === 'factor?' && wanted && node.args.length === 2 ? modulusIn(reader, node.args[1], scope) : Infinity;
  if (divisor < Infinity) return calculateAll(reader, name, [residue(reader, node.args[0]!, scope, divisor), divisor]);
  const rule = RULES.get(name) ?? TILE_RULES.get(name);
  if (!rule) return callByEffects(reader, node, scope, wanted);
  const given = argumentsOf(reader, node, scope);
  if (!given && name === 'ring') return UNKNOWN;
  const args = given ?? [UNKNOWN, UNKNOWN];
  // Opts may have been changed since they were written.
  const hasKeptOpts = args.at(-1) instanceof RHash && node.args.at(-1)?.kind !== 'hash';
  if (hasKeptOpts && name !== 'ring') args.push(reader.current(args.pop()!));
  giveToFunction(reader, name, args);
  return withBlock(reader, node, scope, (block) => rule(reader, { node, args, block }, wanted));
}

/** `Array.new(4) { ... }`, `Proc.new` and `Math`. Other classes make nothing that time depends on. */
function callOnClass(reader: Reader, owner: string, call: EvaluatedCall): Value | undefined {
  const { node, args, block } = call;
  if (owner === 'Proc' && block !== undefined) {
    reader.captures += 1;
    return block;
  }
  if (owner === 'Math' && args.length === 1) return lift(args, ([value = null]) => onMath(node.name, value));
  if (owner !== 'Array' || node.name !== 'new') return undefined;
  const [size = 0, filler = null] = args;
  if (typeof size !== 'number' || size > 1024) {
    times(reader, call, size);
    return UNKNOWN;
  }
  const make = (index: number): Value =>
    block ? reader.reading.call(reader, block, [index], { wanted: true }) : filler;
  return new RArray(Array.from({ length: size }, (_, index) => settled(make(index))));
}

/** What a method needs of its receiver: only the remainder by this. */
function modulusUsedBy(reader: Reader, { name, args }: Syntax.Call, scope: Scope): number {
  if (reader.facts.code.methods.has(name)) return Infinity;
  if (name === '%') return modulusIn(reader, args[0], scope);
  return name === 'even?' || name === 'odd?' ? 2 : Infinity;
}

function callMethod(reader: Reader, node: Syntax.Call, target: Syntax.Node, scope: Scope, wanted: boolean): Value {
  const { name, block } = node;
  const { perform } = reader.reading;
  const { code, countsDraws } = reader.facts;
  if (target.kind === 'self') return callFunction(reader, node, scope, wanted);
  const holdsLambda = target.kind === 'local' && code.lambdaNames.has(target.name) && CALLING_METHODS.has(name);
  const mayAct =
    block ||
    name === 'call' ||
    holdsLambda ||
    isMutator(name) ||
    REFLECTIVE.has(name) ||
    code.methods.has(name) ||
    node.safe ||
    (countsDraws && DRAWING_METHODS.has(name));
  if (!wanted && !mayAct) {
    perform(reader, target, scope);
    if (name === 'tick') return count(reader, name, evaluateAll(reader, node.args, scope) ?? [UNKNOWN], 1);
    for (const arg of node.args) perform(reader, arg, scope);
    return UNKNOWN;
  }
  if (name === '[]' && target.kind === 'call' && target.name === 'get' && !target.receiver && target.args.length === 0)
    return get(reader, evaluateAll(reader, node.args, scope) ?? [UNKNOWN]);
  const receiver = residue(reader, target, scope, modulusUsedBy(reader, node, scope));
  if (holdsLambda && receiver === UNKNOWN) return reader.giveUp('unknownCallee');
  if (node.safe && (receiver === UNKNOWN || optionsOf(receiver).includes(null))) {
    const present = receiver === UNKNOWN ? [UNKNOWN] : optionsOf(receiver).filter((option) => option !== null);
    const calls = present.map((option) => () => callOn(reader, option, node, scope, wanted));
    return reader.branch(false, [() => null, ...calls]);
  }
  return callOn(reader, receiver, node, scope, wanted);
}

function callOn(reader: Reader, receiver: Value, node: Syntax.Call, scope: Scope, wanted: boolean): Value {
  const { name, block, receiver: target } = node;
  const [first] = node.args;
  if (name === '[]' && first && first.kind !== 'splat' && node.args.length === 1 && !block) {
    const modulus = optionsOf(receiver).reduce<number>((all, list) => lcm(all, modulusOf(list)), 1);
    return applyMethod(reader, receiver, name, [residue(reader, first, scope, modulus)]);
  }
  const args = evaluateAll(reader, node.args, scope) ?? [UNKNOWN, UNKNOWN];
  const onClass = (given?: Value): Value | undefined =>
    target?.kind === 'constant' ? callOnClass(reader, target.name, { node, args, block: given }) : undefined;
  if (!block) return onClass() ?? applyMethod(reader, receiver, name, args);
  return withBlock(
    reader,
    node,
    scope,
    (given) => onClass(given) ?? applyWithBlock(reader, receiver, { node, args, block: given }, wanted),
  );
}

export function evaluateCall(reader: Reader, node: Syntax.Call, scope: Scope, wanted: boolean): Value {
  const { receiver } = node;
  const value = receiver
    ? callMethod(reader, node, receiver, scope, wanted)
    : callFunction(reader, node, scope, wanted);
  reader.mayRaise();
  return value;
}
