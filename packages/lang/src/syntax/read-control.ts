// Reads calls, branches, loops and definitions.
import * as P from '@ruby/prism/src/nodes.js';
import { msg, type Message } from '@tutti/words';
import { IT } from './read-bindings.ts';
import type { PrismConverter, ConversionRules, Unplaced } from './converter.ts';
import type { Block, BlockPass, Constant, In, Local, Node, Rescue, Target, When } from './tree.ts';

function readBlock(node: P.BlockNode | P.LambdaNode, read: PrismConverter): Block {
  return {
    kind: 'block',
    parameters: read.parameters(node.parameters),
    locals: node.parameters instanceof P.ItParametersNode ? [IT, ...node.locals] : node.locals,
    body: read.body(node.body, node),
    ...read.range(node.location),
  };
}

function blockOf(
  node: P.CallNode | P.SuperNode | P.ForwardingSuperNode,
  read: PrismConverter,
): Block | BlockPass | null {
  const { block } = node;
  if (block instanceof P.BlockNode) return readBlock(block, read);
  const forwards = 'arguments_' in node && node.arguments_?.isContainsForwarding();
  if (!block && !forwards) return null;
  const range = read.range((block ?? node).location);
  const value = read.maybe((block as P.BlockArgumentNode | null)?.expression ?? null);
  return { kind: 'block-pass', value: value ?? { kind: 'local', name: '&', ...range }, ...range };
}

function readCall(node: P.CallNode, read: PrismConverter): Unplaced<Node> {
  const receiver = read.maybe(node.receiver);
  const args = read.args(node.arguments_);
  const nameRange = read.range(node.messageLoc ?? node.callOperatorLoc ?? node.location);
  const { name } = node;
  const safe = node.isSafeNavigation();
  if (receiver && node.isAttributeWrite()) {
    const value = args.pop()!;
    const range = { from: receiver.from, to: nameRange.to };
    const target: Target =
      name === '[]='
        ? { kind: 'index', receiver, args, ...range }
        : { kind: 'attribute', receiver, name: name.slice(0, -1), safe, ...range };
    return { kind: 'assign', target, value };
  }
  if (receiver && name === '!' && !args.length) return { kind: 'not', value: receiver };
  return {
    kind: 'call',
    receiver,
    name,
    nameRange,
    args,
    block: blockOf(node, read),
    safe,
    bare: node.isVariableCall(),
  };
}

const not = (value: Node): Node => ({ kind: 'not', value, from: value.from, to: value.to });

function readIn(node: P.InNode, read: PrismConverter): In {
  const { pattern } = node;
  const guarded = pattern instanceof P.IfNode || pattern instanceof P.UnlessNode;
  const guard = guarded ? read.node(pattern.predicate) : null;
  return {
    kind: 'in',
    pattern: read.pattern(guarded ? pattern.statements!.body[0]! : pattern),
    guard: guard && pattern instanceof P.UnlessNode ? not(guard) : guard,
    body: read.body(node.statements, node),
    ...read.range(node.location),
  };
}

function readBegin(node: P.BeginNode, read: PrismConverter): Unplaced<Node> {
  const rescues: Rescue[] = [];
  const body = read.body(node.statements, node);
  for (let clause = node.rescueClause; clause; clause = clause.subsequent) {
    rescues.push({
      kind: 'rescue',
      classes: clause.exceptions.map((cls) => read.node(cls)),
      target: clause.reference && read.target(clause.reference),
      body: read.body(clause.statements, clause),
      ...read.range(clause.location),
    });
  }
  return {
    kind: 'begin',
    body,
    rescues,
    otherwise: read.maybe(node.elseClause),
    ensure: read.maybe(node.ensureClause),
  };
}

const leaves =
  (kind: 'break' | 'next' | 'return') =>
  (node: P.BreakNode | P.NextNode | P.ReturnNode, read: PrismConverter): Unplaced<Node> => {
    const elements = read.args(node.arguments_);
    if (elements.length < 2 && elements[0]?.kind !== 'splat') return { kind, value: elements[0] ?? null };
    return { kind, value: { kind: 'array', elements, ...read.range(node.arguments_!.location) } };
  };

const unsupported = (what: string | Message) => (): Unplaced<Node> => ({ kind: 'unsupported', what });

export function addControlRules(rules: ConversionRules<Node>): void {
  rules
    .on(P.StatementsNode, (node, read) => ({ kind: 'sequence', statements: node.body.map((line) => read.node(line)) }))
    .on(P.ParenthesesNode, (node, read) => {
      const inner = read.body(node.body, node);
      return { kind: 'sequence', statements: inner.kind === 'sequence' ? inner.statements : [inner] };
    })
    .on([P.ElseNode, P.EnsureNode], (node, read) => read.body(node.statements, node))
    .on(P.CallNode, readCall)
    .on(P.LambdaNode, (node, read) => ({ kind: 'lambda', block: readBlock(node, read) }))
    .on(P.SuperNode, (node, read) => ({ kind: 'super', args: read.args(node.arguments_), block: blockOf(node, read) }))
    .on(P.ForwardingSuperNode, (node, read) => ({ kind: 'super', args: null, block: blockOf(node, read) }))
    .on(P.YieldNode, (node, read) => ({ kind: 'yield', args: read.args(node.arguments_) }))
    .on(P.MatchWriteNode, (node, read) => ({
      kind: 'named-captures',
      match: read.node(node.call),
      targets: node.targets.map((target) => read.target(target) as Local),
    }))
    .on(P.AndNode, (node, read) => ({ kind: 'and', left: read.node(node.left), right: read.node(node.right) }))
    .on(P.OrNode, (node, read) => ({ kind: 'or', left: read.node(node.left), right: read.node(node.right) }))
    .on(P.DefinedNode, (node, read) => ({ kind: 'defined', value: read.node(node.value) }))
    .on(P.IfNode, (node, read) => ({
      kind: 'if',
      condition: read.node(node.predicate),
      then: read.maybe(node.statements),
      otherwise: read.maybe(node.subsequent),
    }))
    .on(P.UnlessNode, (node, read) => ({
      kind: 'if',
      condition: not(read.node(node.predicate)),
      then: read.maybe(node.statements),
      otherwise: read.maybe(node.elseClause),
    }))
    .on([P.WhileNode, P.UntilNode], (node, read) => ({
      kind: 'while',
      condition: node instanceof P.UntilNode ? not(read.node(node.predicate)) : read.node(node.predicate),
      body: read.body(node.statements, node),
      bodyFirst: node.isBeginModifier(),
    }))
    .on(P.ForNode, (node, read) => ({
      kind: 'for',
      target: read.target(node.index),
      collection: read.node(node.collection),
      body: read.body(node.statements, node),
    }))
    .on(P.CaseNode, (node, read) => ({
      kind: 'case',
      subject: read.maybe(node.predicate),
      clauses: (node.conditions as P.WhenNode[]).map((when): When => ({
        kind: 'when',
        tests: when.conditions.map((test) => read.node(test)),
        body: read.body(when.statements, when),
        ...read.range(when.location),
      })),
      otherwise: read.maybe(node.elseClause),
    }))
    .on(P.CaseMatchNode, (node, read) => ({
      kind: 'case-in',
      subject: read.body(node.predicate, node),
      clauses: (node.conditions as P.InNode[]).map((clause) => readIn(clause, read)),
      otherwise: read.maybe(node.elseClause),
    }))
    .on([P.MatchPredicateNode, P.MatchRequiredNode], (node, read) => ({
      kind: 'match',
      value: read.node(node.value),
      pattern: read.pattern(node.pattern),
      required: node instanceof P.MatchRequiredNode,
    }))
    .on(P.BeginNode, readBegin)
    .on(P.RescueModifierNode, (node, read) => {
      const body = read.node(node.rescueExpression);
      const rescue: Rescue = { kind: 'rescue', classes: [], target: null, body, from: body.from, to: body.to };
      return { kind: 'begin', body: read.node(node.expression), rescues: [rescue], otherwise: null, ensure: null };
    })
    .on(P.BreakNode, leaves('break'))
    .on(P.NextNode, leaves('next'))
    .on(P.ReturnNode, leaves('return'))
    .on(P.RetryNode, () => ({ kind: 'retry' }))
    .on(P.RedoNode, () => ({ kind: 'redo' }))
    .on(P.DefNode, (node, read) => ({
      kind: 'def',
      owner: read.maybe(node.receiver),
      name: node.name,
      nameRange: read.range(node.nameLoc),
      parameters: read.parameters(node.parameters),
      locals: node.locals,
      body: read.body(node.body, node),
    }))
    .on([P.ClassNode, P.ModuleNode], (node, read) => ({
      kind: 'class',
      path: read.target(node.constantPath) as Constant,
      superclass: node instanceof P.ClassNode ? read.maybe(node.superclass) : null,
      isModule: node instanceof P.ModuleNode,
      locals: node.locals,
      body: read.body(node.body, node),
    }))
    .on(P.SingletonClassNode, (node, read) => ({
      kind: 'singleton-class',
      owner: read.node(node.expression),
      locals: node.locals,
      body: read.body(node.body, node),
    }))
    .on(P.AliasMethodNode, (node, read) => ({
      kind: 'alias',
      name: read.node(node.newName),
      original: read.node(node.oldName),
    }))
    .on([P.XStringNode, P.InterpolatedXStringNode], unsupported(msg('Running a command between `backticks`')))
    .on(P.ImaginaryNode, unsupported(msg('An imaginary number')))
    .on(P.FlipFlopNode, unsupported(msg('A range as a condition (a flip-flop)')))
    .on([P.MatchLastLineNode, P.InterpolatedMatchLastLineNode], unsupported(msg('A pattern alone as a condition')))
    .on([P.PreExecutionNode, P.PostExecutionNode], unsupported(msg('A BEGIN or END block')))
    .on(P.AliasGlobalVariableNode, unsupported(msg('An alias for a $global')))
    .on(P.UndefNode, unsupported('undef'))
    .on([P.SourceFileNode, P.SourceLineNode, P.SourceEncodingNode], (node, read) => ({
      kind: 'unsupported',
      what: read.text(node.location),
    }));
}
