// One pass over the tree, which tells the abstract interpreter what it can skip. Most of a piece only shapes sounds,
// and skipping that is what makes the analysis fast.
//
// Two things flow through the pass:
// - Upwards, flags: whether a node acts at all, takes time, or may signal or jump. A node has its own flags and all
//   its children's. A call of the program's own code has them all, since its body is not looked at here.
// - Downwards, where a variable's value goes: into a sound's arguments, where it cannot matter; into another variable;
//   or anywhere else, which makes it `telling`. At the end, whatever feeds a telling variable is telling too.
//
// Variables are known by name alone, so two of one name count as one. That can only make less be skipped.
import { childrenOf, type Syntax } from '@tutti/lang';

type Any = Syntax.Syntax;

const words = (text: string): ReadonlySet<string> => new Set(text.split(' '));

/** Methods that change their receiver, apart from those that end in `!`. */
const MUTATORS = words(
  '<< []= push append pop shift unshift prepend insert concat delete delete_at delete_if keep_if clear fill replace store update',
);
export const isMutator = (name: string): boolean => MUTATORS.has(name) || (name.length > 1 && name.endsWith('!'));

/** These run code that the analysis cannot see. */
export const DYNAMIC = words(
  'run_code send __send__ public_send method define_method define_singleton_method instance_eval instance_exec class_eval eval catch throw',
);
const SENDERS = words('cue set live_loop');
const LISTENERS = words('sync sync_bpm wait');
const TIMED = words(
  'sleep wait sync sync_bpm cue set live_loop in_thread loop at stop play_pattern play_pattern_timed link link_sync kernel_sleep kernelSleep play_tile tile_loop live_tiles use_bpm use_bpm_mul use_sample_bpm',
);
/** Calls that matter even when their value is not used. */
const ACTING = new Set([
  ...TIMED,
  ...DYNAMIC,
  ...words('play synth sample play_chord tick tick_set tick_reset tick_reset_all call raise fail reset clear yield'),
]);
const STEERED = words('sleep wait sync cue times density use_bpm with_bpm play_pattern_timed');
const SOUNDS = words('play synth sample play_chord control puts print use_synth use_synth_defaults');
const COMPARISONS = words('< <= > >= == !=');

export interface Survey {
  /** The parts that do more than give a value. */
  acting: Set<Any>;
  /** The parts whose own text takes time, sends or waits. */
  timed: Set<object>;
  /** The calls with a block in which nothing but sleeps and sounds can happen. */
  quiet: Set<object>;
  /** Variables that a branch, a sleep or a cue reads directly. */
  steering: Set<string>;
  /** The variables that can bear on more than how something sounds. */
  telling: Set<string>;
  /** How often each variable's name is assigned. */
  assignments: Map<string, number>;
  /** The names that it gives to functions of its own. */
  functions: Set<string>;
  /** It runs code that the analysis cannot see. */
  isDynamic: boolean;
  /** Methods defined inside classes, and whether any of those may touch time. */
  methods: Set<string>;
  methodsAreTimed: boolean;
  /** The names of all calls, and of the opts `sync:` and `sync_bpm:`. */
  calls: Set<string>;
  /** The names that `cue`, `set` and `live_loop` are plainly given. */
  sent: Set<string>;
  /** Where each statement begins. */
  statements: number[];
  /** Every block that starts a listed thread. */
  threadCalls: Syntax.Call[];
  mutates: boolean;
  listens: boolean;
  /** The largest whole number that something is compared with. */
  threshold: number;
}

/** Stands for the place of a statement whose value nothing uses. */
const STATEMENT: Set<string> = new Set();

const ACTS = 1;
const TAKES_TIME = 2;
/** It may signal, wait for a cue or jump. */
const LOUD = 4;
const SLEEPS = words('sleep play_pattern play_pattern_timed use_bpm');
const JUMPS = words('break return yield while retry redo');
const VALUES = words(
  'nil boolean integer float rational string symbol local instance-variable class-variable global constant self template regexp array splat range hash pair sequence and or not defined if case when',
);

/** The child whose value chooses a branch. */
function deciderOf(node: Any): Any | null {
  if (node.kind === 'if') return node.condition;
  return node.kind === 'case' ? node.subject : null;
}

export function survey(tree: Syntax.Tree, isBuiltIn: (name: string) => boolean): Survey {
  const found: Survey = {
    acting: new Set(),
    timed: new Set(),
    quiet: new Set(),
    steering: new Set(),
    telling: new Set(),
    assignments: new Map(),
    functions: new Set(),
    isDynamic: false,
    methods: new Set(),
    methodsAreTimed: false,
    calls: new Set(),
    sent: new Set(),
    statements: [],
    threadCalls: [],
    mutates: false,
    listens: false,
    threshold: 0,
  };

  function visitCall(call: Syntax.Call): number {
    const { name, receiver, block, args } = call;
    found.calls.add(name);
    if (!receiver && block && /^(live_loop|in_thread|tile_loop|live_tiles)$/.test(name)) found.threadCalls.push(call);
    const [first] = args;
    if ((name === 'define' || name === 'defonce') && first?.kind === 'symbol') found.functions.add(first.name);
    if (!receiver && first?.kind === 'symbol' && SENDERS.has(name)) found.sent.add(first.name);
    found.isDynamic ||= DYNAMIC.has(name) || name === 'include' || name === 'extend';
    if (LISTENERS.has(name) || DYNAMIC.has(name)) found.listens = true;
    if (COMPARISONS.has(name) && args[0]?.kind === 'integer')
      found.threshold = Math.max(found.threshold, Number(args[0].value));
    const mutates = receiver !== null && isMutator(name);
    found.mutates ||= mutates;
    const isOwn = !receiver && (!isBuiltIn(name) || found.functions.has(name));
    if (!receiver && SLEEPS.has(name)) return ACTS | TAKES_TIME;
    if (isOwn || DYNAMIC.has(name) || name === 'call' || (!receiver && TIMED.has(name)))
      return ACTS | TAKES_TIME | LOUD;
    return mutates || block || ACTING.has(name) || (!receiver && /^(use_|midi)/.test(name)) ? ACTS : 0;
  }

  function noteAssignment(target: Any, count: number): void {
    if (target.kind === 'index' || target.kind === 'attribute') found.mutates = true;
    else if (target.kind === 'targets') for (const inner of childrenOf(target)) noteAssignment(inner, count);
    else if ('name' in target && typeof target.name === 'string')
      found.assignments.set(target.name, (found.assignments.get(target.name) ?? 0) + count);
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
      if (!receiver && SOUNDS.has(name)) return ignored;
      const isCalm = receiver
        ? !isMutator(name) && name !== 'call' && (name !== 'tick' || args.length === 0)
        : isBuiltIn(name) && !ACTING.has(name);
      return isCalm && !block && outer !== STATEMENT ? outer : found.telling;
    }
    if (node.kind === 'sequence' && node.statements.length > 1) return STATEMENT;
    return outer !== STATEMENT && /^(sequence|array|hash|pair|range)$/.test(node.kind) ? outer : found.telling;
  }

  function visit(node: Any, steers: boolean, inClass: boolean, readers: Set<string>): number {
    if (node.kind === 'symbol' || node.kind === 'integer' || node.kind === 'float') return 0;
    if (node.kind === 'local') {
      if (steers) found.steering.add(node.name);
      (readers === STATEMENT ? found.telling : readers).add(node.name);
      return 0;
    }
    let flags = 0;
    if (node.kind === 'call') {
      if (!node.receiver && (node.name === 'comment' || node.name === 'ndefine')) return 0;
      flags = visitCall(node);
    } else if (!VALUES.has(node.kind)) flags = node.kind === 'yield' ? ACTS | TAKES_TIME : ACTS;
    else if (node.kind === 'pair' && node.key?.kind === 'symbol' && LISTENERS.has(node.key.name)) {
      found.listens = true;
      found.calls.add(node.key.name);
    }
    if (node.kind === 'sequence') for (const { from } of node.statements) found.statements.push(from);
    if (JUMPS.has(node.kind)) flags |= LOUD;
    if (node.kind === 'assign') noteAssignment(node.target, 1);
    if (node.kind === 'operator-assign') noteAssignment(node.target, 2);
    const isMethod = node.kind === 'def' && (inClass || node.owner !== null);
    const holdsMethods = inClass || node.kind === 'class' || node.kind === 'singleton-class';
    const decider = deciderOf(node);
    const steered = steers || (node.kind === 'call' && STEERED.has(node.name));
    const inner = readersIn(node, readers);
    for (const child of childrenOf(node)) {
      if (node.kind === 'assign' && child === node.target && child.kind === 'local') continue;
      // The last statement may be the value of its block.
      const isResult = inner === STATEMENT && node.kind === 'sequence' && child === node.statements.at(-1);
      flags |= visit(
        child,
        child.kind !== 'block' && (steered || child === decider),
        holdsMethods,
        isResult ? found.telling : inner,
      );
    }
    if (node.kind === 'def' && !isMethod) found.functions.add(node.name);
    if (node.kind === 'alias') found.isDynamic = true;
    if (isMethod) {
      found.methods.add(node.name === 'initialize' ? 'new' : node.name);
      found.methodsAreTimed ||= (flags & TAKES_TIME) !== 0;
    }
    if (node.kind === 'call' && node.block?.kind === 'block' && !(flags & LOUD)) found.quiet.add(node);
    if (flags & ACTS) found.acting.add(node);
    if (flags & TAKES_TIME) found.timed.add(node);
    // A method's body does not run where it is written.
    return node.kind === 'def' ? ACTS : flags;
  }

  visit(tree, false, false, found.telling);
  for (const name of found.telling) for (const source of sources.get(name) ?? []) found.telling.add(source);
  return found;
}
