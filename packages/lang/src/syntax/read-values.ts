// Reads literals, variables and assignments.
import * as P from '@ruby/prism/src/nodes.js';
import { msg } from '@tutti/words';
import { IT, readTargets } from './read-bindings.ts';
import type { PrismConverter, ConversionRules, Unplaced } from './converter.ts';
import type { Constant, Hash, Node, Pair, Target, Variable } from './tree.ts';

const LONGEST_NUMBER = 30_000;

/** Prism's own value is wrong beyond 32 bits, so whole numbers are read from the text. */
function wholeNumber(spelling: string): bigint {
  const [, sign, digits] = /^([-+]?)(.*)$/.exec(spelling.replaceAll('_', '').toLowerCase())!;
  const value = BigInt(digits!.replace(/^0d/, '').replace(/^0(?=\d)/, digits!.startsWith('0d') ? '0' : '0o'));
  return sign === '-' ? -value : value;
}

function readNumber(node: P.IntegerNode | P.RationalNode, read: PrismConverter): Unplaced<Node> {
  const spelling = read.text(node.location);
  if (spelling.length > LONGEST_NUMBER)
    return { kind: 'unsupported', what: msg('A number of more than 30,000 digits') };
  if (node instanceof P.IntegerNode) {
    const value = wholeNumber(spelling);
    return { kind: 'integer', value: Number.isSafeInteger(Number(value)) ? Number(value) : value };
  }
  const [whole, decimals] = spelling.slice(0, -1).replaceAll('_', '').split('.');
  if (decimals === undefined) return { kind: 'rational', numerator: wholeNumber(whole!), denominator: 1n };
  return { kind: 'rational', numerator: BigInt(whole + decimals), denominator: 10n ** BigInt(decimals.length) };
}

function readHash(node: P.HashNode | P.KeywordHashNode, read: PrismConverter): Unplaced<Hash> {
  const pairs = (node.elements as (P.AssocNode | P.AssocSplatNode)[]).map((pair): Pair => {
    const range = read.range(pair.location);
    const key = pair instanceof P.AssocNode ? read.node(pair.key) : null;
    return { kind: 'pair', key, value: read.maybe(pair.value) ?? { kind: 'local', name: '**', ...range }, ...range };
  });
  return { kind: 'hash', pairs, braces: node instanceof P.HashNode };
}

const flagsOf = (node: P.RegularExpressionNode | P.InterpolatedRegularExpressionNode): string =>
  `${node.isMultiLine() ? 'm' : ''}${node.isIgnoreCase() ? 'i' : ''}${node.isExtended() ? 'x' : ''}`;

type Write = { value: P.Node; binaryOperator?: string; operatorLoc?: P.Location };

function assignment(target: Target, node: Write, read: PrismConverter): Unplaced<Node> {
  const operator = node.binaryOperator ?? read.text(node.operatorLoc!).slice(0, -1);
  const value = read.node(node.value);
  return operator ? { kind: 'operator-assign', target, operator, value } : { kind: 'assign', target, value };
}

const assignsTo =
  (kind: Variable['kind'] | 'constant') =>
  (node: Write & { name: string; nameLoc: P.Location }, read: PrismConverter): Unplaced<Node> => {
    const target = { kind, name: node.name, ...(kind === 'constant' && { scope: null }), ...read.range(node.nameLoc) };
    return assignment(target as Target, node, read);
  };

export function addValueRules(rules: ConversionRules<Node>): void {
  rules
    .on(P.NilNode, () => ({ kind: 'nil' }))
    .on(P.TrueNode, () => ({ kind: 'boolean', value: true }))
    .on(P.FalseNode, () => ({ kind: 'boolean', value: false }))
    .on(P.SelfNode, () => ({ kind: 'self' }))
    .on([P.IntegerNode, P.RationalNode], readNumber)
    .on(P.FloatNode, ({ value }) => ({ kind: 'float', value }))
    .on(P.StringNode, (node, read) => {
      read.quoted(node.contentLoc);
      return { kind: 'string', value: node.unescaped.value };
    })
    .on(P.SymbolNode, (node, read) => {
      read.quoted(node.valueLoc);
      return { kind: 'symbol', name: node.unescaped.value };
    })
    .on([P.InterpolatedStringNode, P.InterpolatedSymbolNode], (node, read) => ({
      kind: 'template',
      makes: node instanceof P.InterpolatedStringNode ? 'string' : 'symbol',
      parts: node.parts.map((part) => read.node(part)),
    }))
    .on(P.EmbeddedStatementsNode, (node, read) => read.body(node.statements, node))
    .on(P.EmbeddedVariableNode, (node, read) => read.node(node.variable))
    .on(P.RegularExpressionNode, (node, read) => {
      read.quoted(node.contentLoc);
      const pattern: Node = { kind: 'string', value: node.unescaped.value, ...read.range(node.contentLoc) };
      return { kind: 'regexp', parts: [pattern], flags: flagsOf(node) };
    })
    .on(P.InterpolatedRegularExpressionNode, (node, read) => ({
      kind: 'regexp',
      parts: node.parts.map((part) => read.node(part)),
      flags: flagsOf(node),
    }))
    .on(P.ArrayNode, (node, read) => ({ kind: 'array', elements: node.elements.map((item) => read.node(item)) }))
    .on(P.SplatNode, (node, read) => ({
      kind: 'splat',
      value: read.maybe(node.expression) ?? { kind: 'local', name: '*', ...read.range(node.location) },
    }))
    .on([P.HashNode, P.KeywordHashNode], readHash)
    .on(P.ImplicitNode, (node, read) => read.node(node.value))
    .on(P.RangeNode, (node, read) => ({
      kind: 'range',
      first: read.maybe(node.left),
      last: read.maybe(node.right),
      exclusive: node.isExcludeEnd(),
    }))
    .on(P.LocalVariableReadNode, ({ name }) => ({ kind: 'local', name }))
    .on(P.ItLocalVariableReadNode, () => ({ kind: 'local', name: IT }))
    .on(P.InstanceVariableReadNode, ({ name }) => ({ kind: 'instance-variable', name }))
    .on(P.ClassVariableReadNode, ({ name }) => ({ kind: 'class-variable', name }))
    .on([P.GlobalVariableReadNode, P.BackReferenceReadNode], ({ name }) => ({ kind: 'global', name }))
    .on(P.NumberedReferenceReadNode, ({ number }) => ({ kind: 'global', name: `$${number}` }))
    .on([P.ConstantReadNode, P.ConstantPathNode], (node, read) => read.target(node) as Constant)
    .on(P.ShareableConstantNode, (node, read) => read.node(node.write))
    .on(
      [
        P.LocalVariableWriteNode,
        P.LocalVariableOperatorWriteNode,
        P.LocalVariableOrWriteNode,
        P.LocalVariableAndWriteNode,
      ],
      assignsTo('local'),
    )
    .on(
      [
        P.InstanceVariableWriteNode,
        P.InstanceVariableOperatorWriteNode,
        P.InstanceVariableOrWriteNode,
        P.InstanceVariableAndWriteNode,
      ],
      assignsTo('instance-variable'),
    )
    .on(
      [
        P.ClassVariableWriteNode,
        P.ClassVariableOperatorWriteNode,
        P.ClassVariableOrWriteNode,
        P.ClassVariableAndWriteNode,
      ],
      assignsTo('class-variable'),
    )
    .on(
      [
        P.GlobalVariableWriteNode,
        P.GlobalVariableOperatorWriteNode,
        P.GlobalVariableOrWriteNode,
        P.GlobalVariableAndWriteNode,
      ],
      assignsTo('global'),
    )
    .on(
      [P.ConstantWriteNode, P.ConstantOperatorWriteNode, P.ConstantOrWriteNode, P.ConstantAndWriteNode],
      assignsTo('constant'),
    )
    .on(
      [P.ConstantPathWriteNode, P.ConstantPathOperatorWriteNode, P.ConstantPathOrWriteNode, P.ConstantPathAndWriteNode],
      (node, read) => assignment(read.target(node.target), node, read),
    )
    .on([P.CallOperatorWriteNode, P.CallOrWriteNode, P.CallAndWriteNode], (node, read) => {
      const receiver = read.node(node.receiver!);
      const range = { from: receiver.from, to: read.range(node.messageLoc!).to };
      const safe = node.isSafeNavigation();
      return assignment({ kind: 'attribute', receiver, name: node.readName, safe, ...range }, node, read);
    })
    .on([P.IndexOperatorWriteNode, P.IndexOrWriteNode, P.IndexAndWriteNode], (node, read) => {
      const receiver = read.node(node.receiver!);
      const range = { from: receiver.from, to: read.range(node.closingLoc).to };
      return assignment({ kind: 'index', receiver, args: read.args(node.arguments_), ...range }, node, read);
    })
    .on(P.MultiWriteNode, (node, read) => {
      const range = { from: read.range(node.location).from, to: read.range(node.operatorLoc).from };
      return { kind: 'assign', target: { ...readTargets(node, read), ...range }, value: read.node(node.value) };
    });
}
