// Works out what a call in the text means.
import { FUNCTIONS, RArray, RHash, type Syntax, type Value } from '@tutti/lang';
import { lcm } from '../model/graph.ts';
import { variableCell } from './bindings.ts';
import { RANDOM } from './chance.ts';
import { RULES } from './functions.ts';
import { applyWithBlock, times } from './iterators.ts';
import { applyMethod, calculateAll, elementsOf, modulusOf } from './methods.ts';
import { onMath } from './ranges.ts';
import type { Reader } from './reader.ts';
import { Closure, Exits, MethodBlock, type Scope } from './scope.ts';
import { DYNAMIC, isMutator } from './survey.ts';
import { get, spawn } from './threads.ts';
import { count } from './ticks.ts';
import { TILE_RULES } from './tile-functions.ts';
import { lift, optionsOf, settled, soundName, UNKNOWN, type EvaluatedCall } from './values.ts';

const RUBY =
  'raise fail lambda proc require require_relative pp format sprintf printf block_given? Integer Float Rational Array String srand freeze'.split(
    ' ',
  );
const BUILT_IN = new Set([...FUNCTIONS.map(({ name }) => name), ...RUBY]);
export const isBuiltIn = (name: string): boolean => BUILT_IN.has(name);

/** Functions whose value follows from their arguments alone. */
const PURE = new Set(
  'ramp vector map knit stretch bools spread range line doubles halves scale chord chord_degree chord_invert degree note note_range midi_notes octs rest? midi_to_hz hz_to_midi pitch_to_ratio ratio_to_pitch scale_names chord_names synth_names fx_names sample_names all_sample_names sample_groups factor? math_scale Integer Float Rational Array String format'.split(
    ' ',
  ),
);
const SOUNDS = new Map<string, 'synth' | 'sample' | 'midi'>([
  ['play', 'synth'],
  ['synth', 'synth'],
  ['play_chord', 'synth'],
  ['sample', 'sample'],
  ['midi', 'midi'],
  ['midi_note_on', 'midi'],
]);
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
  if (!timed || args.some(({ kind }) => kind === 'splat')) return evaluateAll(reader, args, scope);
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
  if (receiver && (name === '+' || name === '-') && args[0]?.kind === 'integer')
    return applyMethod(reader, residue(reader, receiver, scope, modulus), name, [args[0].value]);
  return evaluate(reader, node, scope);
}

const wholeLiteral = (node: Syntax.Node | undefined): number =>
  node?.kind === 'integer' && typeof node.value === 'number' && node.value > 1 ? node.value : Infinity;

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

function sound(reader: Reader, node: Syntax.Call, scope: Scope): Value {
  const { evaluate, perform } = reader.reading;
  const [first] = node.args;
  // A variable may hold a lambda that sleeps. Any other note is only worth a name on the timeline.
  const isPlain = first && /^(symbol|integer|float|string|local)$/.test(first.kind);
  let what: Value | undefined;
  if (isPlain) what = first.kind === 'local' ? residue(reader, first, scope, 1) : evaluate(reader, first, scope);
  for (const arg of node.args) perform(reader, arg, scope);
  if (node.name === 'play' && what instanceof Closure) reader.reading.call(reader, what, []);
  reader.add({ kind: 'sound', sound: SOUNDS.get(node.name)!, ...soundName(what) });
  if (node.block?.kind === 'block') {
    const block = new Closure(node.block, scope, false);
    // Its thread is cut short when the sound ends.
    const body = (): Value =>
      reader.facts.quiet.has(node) ? reader.reading.call(reader, block, [UNKNOWN]) : reader.giveUp();
    spawn(reader, 'aside', null, node, body);
  }
  return UNKNOWN;
}

function callFunction(reader: Reader, node: Syntax.Call, scope: Scope, wanted: boolean): Value {
  const { name } = node;
  const { reading } = reader;
  const own = isOwn(reader, name) || !isBuiltIn(name) ? reader.read(reader.memory.global(`function:${name}`)) : null;
  if (own !== null) {
    const args = evaluateAll(reader, node.args, scope);
    if (!args) return reader.giveUp();
    return withBlock(reader, node, scope, (block) => reading.call(reader, own, args, { wanted, block }));
  }
  if (DYNAMIC.has(name)) return reader.giveUp();
  if (!isBuiltIn(name) && !reading.calculator.knows(name)) {
    // It is defined later or never. If a later round finds no definition, this is an error that ends the thread.
    if (reader.facts.methods.size > 0 || reader.facts.isDynamic) return reader.giveUp();
    reader.jump(reader.rescuer, null);
    return null;
  }
  if (name === 'comment' || name === 'ndefine') return null;
  if (name === 'block_given?') return scope.block !== undefined;
  if (SOUNDS.has(name)) return sound(reader, node, scope);
  if (name === 'tick' || name === 'look')
    return residue(reader, { ...node, block: null }, scope, wanted ? Infinity : 1);
  if (name === 'factor?' && wanted && node.args.length === 2 && wholeLiteral(node.args[1]) < Infinity) {
    const divisor = wholeLiteral(node.args[1]);
    return calculateAll(reader, name, [residue(reader, node.args[0]!, scope, divisor), divisor]);
  }
  const rule = RULES.get(name) ?? TILE_RULES.get(name);
  if (rule) {
    const args = argumentsOf(reader, node, scope) ?? (name === 'ring' ? undefined : [UNKNOWN, UNKNOWN]);
    return args ? withBlock(reader, node, scope, (block) => rule(reader, { node, args, block }, wanted)) : UNKNOWN;
  }
  if (wanted && (PURE.has(name) || RANDOM.has(name))) {
    const args = evaluateAll(reader, node.args, scope);
    if (!args) return UNKNOWN;
    return RANDOM.has(name) ? RANDOM.get(name)!(args) : calculateAll(reader, name, args);
  }
  for (const arg of node.args) reading.perform(reader, arg, scope);
  if (!node.block) return UNKNOWN;
  // The rest of the functions that take a block run it once, apart from those that expect it to fail.
  if (name === 'assert_error') return reader.giveUp();
  const value = withBlock(reader, node, scope, (block) => reading.call(reader, block, [], { wanted }));
  return name.startsWith('with_') ? value : UNKNOWN;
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
function modulusUsedBy({ name, args }: Syntax.Call): number {
  if (name === '%') return wholeLiteral(args[0]);
  return name === 'even?' || name === 'odd?' ? 2 : Infinity;
}

function callMethod(reader: Reader, node: Syntax.Call, target: Syntax.Node, scope: Scope, wanted: boolean): Value {
  const { name, block } = node;
  const { perform } = reader.reading;
  if (DYNAMIC.has(name)) return reader.giveUp();
  if (target.kind === 'self') return callFunction(reader, node, scope, wanted);
  const mayAct = block || name === 'call' || name === '[]' || isMutator(name) || reader.facts.methods.has(name);
  if (!wanted && !mayAct) {
    perform(reader, target, scope);
    if (name === 'tick') return count(reader, name, evaluateAll(reader, node.args, scope) ?? [UNKNOWN], 1);
    for (const arg of node.args) perform(reader, arg, scope);
    return UNKNOWN;
  }
  if (name === '[]' && target.kind === 'call' && target.name === 'get' && !target.receiver && target.args.length === 0)
    return get(reader, evaluateAll(reader, node.args, scope) ?? [UNKNOWN]);
  const receiver = residue(reader, target, scope, modulusUsedBy(node));
  if (node.safe && receiver === null) return null;
  const [first] = node.args;
  if (name === '[]' && first && first.kind !== 'splat' && node.args.length === 1 && !block) {
    const matters = wanted || receiver instanceof Closure;
    const modulus = matters ? optionsOf(receiver).reduce<number>((all, list) => lcm(all, modulusOf(list)), 1) : 1;
    const index = residue(reader, first, scope, modulus);
    return matters ? applyMethod(reader, receiver, name, [index]) : UNKNOWN;
  }
  const args = evaluateAll(reader, node.args, scope) ?? [UNKNOWN];
  const onClass = (given?: Value): Value | undefined =>
    target.kind === 'constant' ? callOnClass(reader, target.name, { node, args, block: given }) : undefined;
  if (!block) return onClass() ?? applyMethod(reader, receiver, name, args);
  return withBlock(
    reader,
    node,
    scope,
    (given) => onClass(given) ?? applyWithBlock(reader, receiver, { node, args, block: given }, wanted),
  );
}

export const evaluateCall = (reader: Reader, node: Syntax.Call, scope: Scope, wanted: boolean): Value =>
  node.receiver ? callMethod(reader, node, node.receiver, scope, wanted) : callFunction(reader, node, scope, wanted);
