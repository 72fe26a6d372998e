// Finds a program's methods and lambdas, and which of them are strays: those that can be called from places where no
// call of them is written. A lambda given as an opt is one, and so is a class's own `to_s`.
import { isBuiltInMethod, literalName, walk, type Syntax } from '@tutti/lang';
import { CALLING_METHODS, DEFERRING_METHODS, does, isBuiltIn, words } from './names.ts';
import { emptySummary, isHarmless, summarise, type OwnCode, type Summary } from './summaries.ts';

type Any = Syntax.Syntax;

export interface CodeFacts extends OwnCode {
  functions: Set<string>;
  /** The names of the methods of its classes and objects. `initialize` is listed as `new`. */
  methods: Set<string>;
  methodDefs: Set<Any>;
  /** The variables that are given a lambda or a block. */
  lambdaNames: Set<string>;
  /** What the strays may do between them. */
  strays: Summary;
  /** They do something that matters, so any value that is not known could be one of them, and none can be skipped. */
  hasStrays: boolean;
  /** It changes what built-in functions mean. */
  alias?: Any;
}

const emptyFacts = (): CodeFacts => ({
  named: new Map(),
  lambdas: [],
  functions: new Set(),
  methods: new Set(),
  methodDefs: new Set(),
  lambdaNames: new Set(),
  strays: emptySummary(),
  hasStrays: false,
});

export const NO_OWN_CODE = emptyFacts();

/** They run their block at once. Any other class may keep it. */
const PROMPT_CLASSES = words('Array Struct Class Module Data');
const IMPLICIT_METHODS = words(
  'method_missing respond_to_missing? coerce to_str to_ary deconstruct deconstruct_keys included extended inherited',
);

const isOnClass = (node: Any | undefined): node is Syntax.Call & { receiver: Syntax.Constant } =>
  node?.kind === 'call' && node.receiver?.kind === 'constant';

function lambdaIn(node: Any): Any | undefined {
  if (node.kind === 'lambda') return node.block;
  if (node.kind !== 'call' || !node.block) return undefined;
  const keeps = isOnClass(node)
    ? node.receiver.name === 'Proc'
    : !node.receiver && does(node.name, 'keepsBlock') && !does(node.name, 'defines');
  return keeps ? node.block : undefined;
}

/** The variable that a lambda goes into, if it goes nowhere else. */
function keeperOf(path: readonly Any[]): string | undefined {
  const [holder, body, parent] = path.slice(-3);
  const isStatement = body?.kind === 'sequence' && (holder?.kind === 'program' || body.statements.at(-1) !== parent);
  return isStatement && parent?.kind === 'assign' && parent.target.kind === 'local' ? parent.target.name : undefined;
}

function isOnlyCalled(local: Any, path: readonly Any[]): boolean {
  const parent = path.at(-1);
  if (parent?.kind === 'assign') return parent.target === local;
  if (parent?.kind === 'block-pass') return !isOnClass(path.at(-2));
  return parent?.kind === 'call' && parent.receiver === local && CALLING_METHODS.has(parent.name);
}

export function findOwnCode(tree: Syntax.Tree, drawsMatter: boolean): CodeFacts {
  const facts = emptyFacts();
  const strays: Any[] = [];
  /** The code that each variable may hold. */
  const kept: [name: string, code: Any][] = [];
  const passedOn = new Set<string>();
  const methodBlocks: Any[] = [];
  let defers = false;
  /** A module's method with a built-in function's name, which `extend` would put in its place. */
  let namesake: Any | undefined;
  let extendsObject = false;
  const name = (called: string, body: Any): void =>
    void facts.named.set(called, [...(facts.named.get(called) ?? []), body]);

  function noteDef(def: Syntax.NodeOf<'def'>, path: readonly Any[]): void {
    const isMethod =
      def.owner !== null ||
      path.some((outer) => outer.kind === 'class' || outer.kind === 'singleton-class' || isOnClass(outer));
    const called = isMethod && def.name === 'initialize' ? 'new' : def.name;
    name(called, def);
    (isMethod ? facts.methods : facts.functions).add(called);
    if (!isMethod && called !== 'method_missing') return;
    facts.methodDefs.add(def);
    if (isBuiltIn(called)) {
      if (path.some(({ kind }) => kind === 'class')) namesake = def;
      else if (!path.some(isOnClass)) facts.alias = def;
    }
    if (IMPLICIT_METHODS.has(called) || (called !== 'new' && isBuiltInMethod(called))) strays.push(def);
  }

  walk(tree, (node, path) => {
    const lambda = lambdaIn(node);
    if (lambda) {
      facts.lambdas.push(lambda);
      const keeper = keeperOf(path);
      if (keeper === undefined) strays.push(lambda);
      else kept.push([keeper, lambda]);
    } else if (node.kind === 'call' && node.block) {
      if (!node.receiver && does(node.name, 'defines')) name(literalName(node.args[0]) ?? '', node.block);
      else if (isOnClass(node) && !PROMPT_CLASSES.has(node.receiver.name)) strays.push(node.block);
      else if (node.receiver) methodBlocks.push(node.block);
    }
    if (node.kind === 'def') noteDef(node, path);
    if (node.kind === 'local' && !isOnlyCalled(node, path)) passedOn.add(node.name);
    // A `&block` could be any block in the text.
    if ('parameters' in node && node.parameters.block !== null) kept.push([node.parameters.block, tree]);
    if (node.kind === 'alias' && isBuiltIn(literalName(node.name) ?? '')) facts.alias = node;
    extendsObject ||= node.kind === 'call' && node.name === 'extend';
    defers ||= node.kind === 'call' && DEFERRING_METHODS.has(node.name);
  });

  if (extendsObject) facts.alias ??= namesake;
  for (const [variable, code] of kept) {
    facts.lambdaNames.add(variable);
    if (passedOn.has(variable)) strays.push(code);
  }
  facts.strays = summarise(defers ? [...strays, ...methodBlocks] : strays, facts);
  facts.hasStrays = !isHarmless(facts.strays) || (drawsMatter && facts.strays.draws);
  return facts;
}
