// One pass over the tree, which tells the abstract interpreter what it can skip. Most of a piece only shapes sounds,
// and skipping that is what makes the analysis fast.
//
// Two things flow through the pass:
// - Upwards, flags: whether a node acts at all, takes time, or may signal or jump. A node has its own flags and all its
//   children's. A built-in function's come from its effects, and a call of the program's own code has them all.
// - Downwards, where a variable's value goes: into a sound's arguments, where it cannot matter; into another variable;
//   or anywhere else, which makes it `telling`. At the end, whatever feeds a telling variable is telling too.
//
// Variables are known by name alone, so two of one name count as one. That can only make less be skipped. A text with
// methods, lambdas or seeds gets a second pass, since they change what the calls above them mean.
import { childrenOf, effectsOf, FUNCTIONS, functionsThat, literalName, type Syntax } from '@tutti/lang';
import { findOwnCode, NO_OWN_CODE, type CodeFacts } from './own-code.ts';
import {
  CALLING_METHODS,
  DEFERRING_METHODS,
  does,
  doesOnly,
  DRAWERS,
  DRAWING_METHODS,
  isBuiltIn,
  isMutator,
  LISTENERS,
  REFLECTIVE,
  SENDERS,
  SOUND_SHAPERS,
  UNTIMED,
  words,
} from './names.ts';

type Any = Syntax.Syntax;

export interface Survey {
  /** The parts that do more than give a value. */
  acting: Set<Any>;
  /** The parts whose own text takes time, sends or waits. */
  timed: Set<object>;
  /** The calls with a block in which nothing but sleeps and sounds can happen. */
  quiet: Set<object>;
  /** The blocks that may signal, wait for a cue or jump. */
  loud: Set<object>;
  /** The blocks whose variables no other thread and no lambda can see. */
  selfContained: Set<object>;
  /** Variables that a branch, a sleep or a cue reads directly. */
  steering: Set<string>;
  /** The variables that can bear on more than how something sounds. */
  telling: Set<string>;
  /** How often each variable's name is assigned, and each function's defined. */
  assignments: Map<string, number>;
  /** The names that it gives to functions of its own. */
  functions: Set<string>;
  definitions: { name: string; node: Any; code: Any }[];
  /** It runs code that the analysis cannot see. */
  isDynamic: boolean;
  /** Its methods, lambdas and blocks that are kept for later. */
  code: CodeFacts;
  /** The names of all calls, and of the opts `sync:` and `sync_bpm:`. */
  calls: Set<string>;
  /** The first call that plainly sends each name. */
  sent: Map<string, Syntax.Call>;
  /** Where each statement begins. */
  statements: number[];
  /** Every block that starts a listed thread. */
  threadCalls: Syntax.Call[];
  ruleCalls: Syntax.Call[];
  mutates: boolean;
  listens: boolean;
  /** Random numbers may come again. */
  reseeds: boolean;
  /** Its cues may depend on such numbers, so every draw is counted. */
  countsDraws: boolean;
  /** A `loop` may be ended by a StopIteration. */
  stopsLoops: boolean;
  /** The largest whole number that something is compared with. */
  threshold: number;
}

const ACTS = 1;
const TAKES_TIME = 2;
/** It may signal, wait for a cue or jump. */
const LOUD = 4;
const ANYTHING = ACTS | TAKES_TIME | LOUD;
/** It keeps a block for later, or for another thread. */
const KEEPS = 8;

const LOUD_FUNCTIONS = functionsThat(
  'stalls',
  'cues',
  'syncs',
  'forks',
  'ends',
  'evaluates',
  'setsRule',
  'defines',
  'warps',
);
const TIMED_FUNCTIONS = functionsThat('sleeps', 'setsTempo');
const KEEPING_FUNCTIONS = functionsThat('forks', 'keepsBlock', 'evaluates');
const SEEDERS = functionsThat('seeds');
const STEERED = new Set([...functionsThat('sleeps', 'syncs', 'cues', 'setsTempo'), 'times']);
/** They start a thread only if they are given a block. */
const SOUNDS = new Set([...SOUND_SHAPERS].filter((name) => does(name, 'sounds')));
const CALM = new Set(FUNCTIONS.map(({ name }) => name).filter((name) => doesOnly(name, UNTIMED) && !SOUNDS.has(name)));
const COMPARISONS = words('< <= > >= == !=');
const JUMPS = words('break return yield while retry redo super');
const VALUES = words(
  'nil boolean integer float rational string symbol local instance-variable class-variable global constant self template regexp array splat range hash pair sequence and or not defined if case when',
);

/** Stands for the place of a statement whose value nothing uses. */
const STATEMENT: Set<string> = new Set();

function flagsOfFunction({ name, block }: Syntax.Call): number {
  if (CALM.has(name) && !block) return 0;
  if (SOUNDS.has(name)) return block ? ANYTHING | KEEPS : ACTS;
  if (!isBuiltIn(name)) return ANYTHING;
  const keeps = KEEPING_FUNCTIONS.has(name) ? KEEPS : 0;
  if (LOUD_FUNCTIONS.has(name)) return ANYTHING | keeps;
  return (TIMED_FUNCTIONS.has(name) ? ACTS | TAKES_TIME : ACTS) | keeps;
}

/** `earlier` is what a first pass found. */
function surveyOnce(tree: Syntax.Tree, earlier?: Survey): { found: Survey; hasOwnCode: boolean } {
  const code = earlier?.code ?? NO_OWN_CODE;
  const found: Survey = {
    acting: new Set(),
    timed: new Set(),
    quiet: new Set(),
    loud: new Set(),
    selfContained: new Set(),
    steering: new Set(),
    telling: new Set(),
    assignments: new Map(),
    functions: new Set(earlier?.functions),
    definitions: [],
    isDynamic: false,
    code,
    calls: new Set(),
    sent: new Map(),
    statements: [],
    threadCalls: [],
    ruleCalls: [],
    mutates: false,
    listens: false,
    reseeds: false,
    countsDraws: earlier?.countsDraws ?? false,
    stopsLoops: false,
    threshold: 0,
  };
  let hasOwnCode = false;

  const noteName = (name: string, count: number): void =>
    void found.assignments.set(name, (found.assignments.get(name) ?? 0) + count);

  function noteFunction(name: string, node: Any, code: Any): void {
    found.definitions.push({ name, node, code });
    found.functions.add(name);
    noteName(name, 1);
    hasOwnCode ||= isBuiltIn(name);
  }

  function visitFunction(call: Syntax.Call): number {
    const { name, block, args } = call;
    const effects = effectsOf(name);
    if (!effects) found.isDynamic ||= REFLECTIVE.has(name);
    else if (!CALM.has(name) && !SOUNDS.has(name)) {
      const first = literalName(args[0]);
      if (block && effects.includes('startsThread')) found.threadCalls.push(call);
      if (first !== undefined && effects.includes('defines')) noteFunction(first, call, block ?? call);
      if (first !== undefined && SENDERS.has(name) && !found.sent.has(first)) found.sent.set(first, call);
      if (effects.includes('setsRule')) found.ruleCalls.push(call);
      found.isDynamic ||= effects.includes('evaluates');
      found.listens ||= LISTENERS.has(name);
      found.reseeds ||= SEEDERS.has(name);
      hasOwnCode ||= effects.includes('keepsBlock') && !effects.includes('defines');
    }
    if (found.functions.has(name)) return ANYTHING;
    return flagsOfFunction(call) | (found.countsDraws && DRAWERS.has(name) ? ACTS : 0);
  }

  function visitMethod({ name, block, args }: Syntax.Call, receiver: Syntax.Node): number {
    if (COMPARISONS.has(name) && args[0]?.kind === 'integer')
      found.threshold = Math.max(found.threshold, Number(args[0].value));
    const mutates = isMutator(name) || (block?.kind === 'block-pass' && isMutator(literalName(block.value) ?? ''));
    found.mutates ||= mutates;
    found.isDynamic ||= REFLECTIVE.has(name);
    found.stopsLoops ||= name === 'next' || name === 'peek';
    hasOwnCode ||= (block !== null && receiver.kind === 'constant') || DEFERRING_METHODS.has(name);
    const callsLambda = CALLING_METHODS.has(name) && receiver.kind === 'local' && code.lambdaNames.has(receiver.name);
    if (name === 'call' || callsLambda || code.methods.has(name) || REFLECTIVE.has(name)) return ANYTHING;
    const draws = found.countsDraws && DRAWING_METHODS.has(name);
    return mutates || block || draws || name === 'tick' ? ACTS : 0;
  }

  function noteAssignment(target: Any, count: number): void {
    if (target.kind === 'index' || target.kind === 'attribute') found.mutates = true;
    else if (target.kind === 'targets') for (const inner of childrenOf(target)) noteAssignment(inner, count);
    else if ('name' in target && typeof target.name === 'string') noteName(target.name, count);
  }

  /** For each variable, those that its value is made from. */
  const sources = new Map<string, Set<string>>();
  const ignored = new Set<string>();

  /** Where the variables that a node's children read are noted. */
  function readersIn(node: Any, outer: Set<string>): Set<string> {
    if (node.kind === 'assign' && node.target.kind === 'local' && outer === STATEMENT) {
      const { name } = node.target;
      if (!sources.has(name)) sources.set(name, new Set());
      return sources.get(name)!;
    }
    if (node.kind === 'call') {
      const { name, receiver, block, args } = node;
      const draws = found.countsDraws && (receiver ? DRAWING_METHODS : DRAWERS).has(name);
      if (draws || found.functions.has(name)) return found.telling;
      if (!receiver && SOUND_SHAPERS.has(name)) return ignored;
      const isCalm = receiver
        ? !isMutator(name) && name !== 'call' && (name !== 'tick' || args.length === 0)
        : CALM.has(name);
      return isCalm && !block && outer !== STATEMENT ? outer : found.telling;
    }
    if (node.kind === 'sequence' && node.statements.length > 1) return STATEMENT;
    return outer !== STATEMENT && /^(sequence|array|hash|pair|range)$/.test(node.kind) ? outer : found.telling;
  }

  function flagsOfSyntax(node: Any): number {
    if (node.kind === 'pair' && node.key?.kind === 'symbol') {
      const { name } = node.key;
      if (LISTENERS.has(name)) found.calls.add(name);
      if (name === 'bpm_sync') found.calls.add('sync_bpm');
      found.listens ||= LISTENERS.has(name);
      found.reseeds ||= name === 'seed';
    } else if (node.kind === 'sequence') for (const { from } of node.statements) found.statements.push(from);
    else if (node.kind === 'constant') found.stopsLoops ||= node.name === 'StopIteration';
    if (VALUES.has(node.kind)) return 0;
    if ('target' in node && node.target) noteAssignment(node.target, node.kind === 'assign' ? 1 : 2);
    found.isDynamic ||= node.kind === 'alias';
    hasOwnCode ||= node.kind === 'def' || node.kind === 'lambda' || node.kind === 'class';
    if (node.kind === 'def' && earlier && !code.methodDefs.has(node)) noteFunction(node.name, node, node);
    if (node.kind === 'lambda') return ACTS | KEEPS;
    const callsMethod =
      code.methods.size > 0 && (node.kind === 'attribute' || node.kind === 'index' || node.kind === 'operator-assign');
    return JUMPS.has(node.kind) || callsMethod || node.kind === 'block-pass' || node.kind === 'class' ? ANYTHING : ACTS;
  }

  function visit(node: Any, steers: boolean, readers: Set<string>): number {
    if (node.kind === 'symbol' || node.kind === 'integer' || node.kind === 'float') return 0;
    if (node.kind === 'local') {
      if (steers) found.steering.add(node.name);
      (readers === STATEMENT ? found.telling : readers).add(node.name);
      return 0;
    }
    let flags: number;
    if (node.kind === 'call') {
      const { name, receiver } = node;
      if (node.block && !receiver && does(name, 'skipsBlock')) return 0;
      found.calls.add(name);
      flags = receiver && receiver.kind !== 'self' ? visitMethod(node, receiver) : visitFunction(node);
    } else flags = flagsOfSyntax(node);
    if (code.hasStrays) flags |= ANYTHING;
    const decider = deciderOf(node);
    const steered = steers || (node.kind === 'call' && STEERED.has(node.name));
    const inner = readersIn(node, readers);
    for (const child of childrenOf(node)) {
      if (node.kind === 'assign' && child === node.target && child.kind === 'local') continue;
      // The last statement may be the value of its block.
      const isResult = inner === STATEMENT && node.kind === 'sequence' && child === node.statements.at(-1);
      flags |= visit(child, child.kind !== 'block' && (steered || child === decider), isResult ? found.telling : inner);
    }
    if (node.kind === 'call' && node.block?.kind === 'block' && !(flags & LOUD)) found.quiet.add(node);
    if (node.kind === 'block' && flags & LOUD) found.loud.add(node);
    if (node.kind === 'block' && !(flags & KEEPS)) found.selfContained.add(node);
    if (flags & ACTS) found.acting.add(node);
    if (flags & TAKES_TIME) found.timed.add(node);
    // A function's body does not run where it is written.
    return node.kind === 'def' ? ACTS : flags;
  }

  visit(tree, false, found.telling);
  for (const name of found.telling) for (const source of sources.get(name) ?? []) found.telling.add(source);
  found.listens ||= found.isDynamic;
  found.mutates ||= found.isDynamic;
  return { found, hasOwnCode };
}

/** The child whose value chooses a branch. */
function deciderOf(node: Any): Any | null {
  if (node.kind === 'if') return node.condition;
  return node.kind === 'case' ? node.subject : null;
}

export function survey(tree: Syntax.Tree): Survey {
  const { found, hasOwnCode } = surveyOnce(tree);
  const choosesCues = [...found.calls].some(
    (name) => name === 'stop' || (SENDERS.has(name) && !does(name, 'startsLoop')),
  );
  found.countsDraws =
    found.reseeds &&
    found.listens &&
    choosesCues &&
    !found.calls.has('use_random_source') &&
    !found.calls.has('with_random_source');
  if (!hasOwnCode && !found.countsDraws) return found;
  found.code = findOwnCode(tree, found.countsDraws);
  for (const name of found.code.functions) found.functions.add(name);
  return surveyOnce(tree, found).found;
}
