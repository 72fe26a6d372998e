// Reads what gives names their values: assignment targets, parameters and patterns.
import * as P from '@ruby/prism/src/nodes.js';
import { ConversionRules, type PrismConverter, type Unplaced } from './converter.ts';
import type { Local, NamedParameter, Parameters, Pattern, Target, Targets } from './tree.ts';

/** The local that a block's `it` is kept in; no program can spell it. */
export const IT = '%it';

export function readTargets(node: P.MultiTargetNode | P.MultiWriteNode, read: PrismConverter): Unplaced<Targets> {
  const rest = node.rest instanceof P.SplatNode && node.rest.expression;
  return {
    kind: 'targets',
    before: node.lefts.map((left) => read.target(left)),
    rest: rest ? read.target(rest) : node.rest && 'ignored',
    after: node.rights.map((right) => read.target(right)),
  };
}

export const TARGETS = new ConversionRules<Target>()
  .on([P.LocalVariableTargetNode, P.RequiredParameterNode], ({ name }) => ({ kind: 'local', name }))
  .on(P.InstanceVariableTargetNode, ({ name }) => ({ kind: 'instance-variable', name }))
  .on(P.ClassVariableTargetNode, ({ name }) => ({ kind: 'class-variable', name }))
  .on(P.GlobalVariableTargetNode, ({ name }) => ({ kind: 'global', name }))
  .on([P.ConstantTargetNode, P.ConstantReadNode], ({ name }) => ({ kind: 'constant', scope: null, name }))
  .on([P.ConstantPathTargetNode, P.ConstantPathNode], (node, read) => ({
    kind: 'constant',
    scope: read.maybe(node.parent) ?? {
      kind: 'constant',
      scope: null,
      // eslint-disable-next-line lingui/no-unlocalized-strings -- Ruby's own names
      name: 'Object',
      ...read.range(node.delimiterLoc),
    },
    name: node.name ?? '',
  }))
  .on(P.CallTargetNode, (node, read) => ({
    kind: 'attribute',
    receiver: read.node(node.receiver),
    name: node.name.slice(0, -1),
    safe: node.isSafeNavigation(),
  }))
  .on(P.IndexTargetNode, (node, read) => ({
    kind: 'index',
    receiver: read.node(node.receiver),
    args: read.args(node.arguments_),
  }))
  .on(P.MultiTargetNode, readTargets);

export function readParameters(node: P.Node | null, read: PrismConverter): Parameters {
  const none: Parameters = {
    before: [],
    optional: [],
    rest: null,
    after: [],
    keywords: [],
    keywordRest: null,
    block: null,
    trailingComma: false,
  };
  if (node instanceof P.BlockParametersNode) return readParameters(node.parameters, read);
  if (node instanceof P.NumberedParametersNode || node instanceof P.ItParametersNode) {
    const names = 'maximum' in node ? Array.from({ length: node.maximum }, (_, n) => `_${n + 1}`) : [IT];
    return { ...none, before: names.map((name) => ({ kind: 'local', name, ...read.range(node.location) })) };
  }
  if (!(node instanceof P.ParametersNode)) return none;
  const positional = (parameter: P.Node): Local | Targets => read.target(parameter) as Local | Targets;
  const named = (parameter: P.Node): NamedParameter => ({
    kind: 'parameter',
    name: (parameter as P.RequiredKeywordParameterNode).name,
    fallback: 'value' in parameter ? read.node((parameter as P.OptionalParameterNode).value) : null,
    ...read.range(parameter.location),
  });
  const { rest, keywordRest, block } = node;
  const forwards = keywordRest instanceof P.ForwardingParameterNode;
  const ifForwarded = (name: string): string | null => (forwards ? name : null);
  return {
    before: node.requireds.map(positional),
    optional: node.optionals.map(named),
    rest: rest instanceof P.RestParameterNode ? (rest.name ?? '*') : ifForwarded('*'),
    after: node.posts.map(positional),
    keywords: node.keywords.map(named),
    keywordRest: keywordRest instanceof P.KeywordRestParameterNode ? (keywordRest.name ?? '**') : ifForwarded('**'),
    block: block ? (block.name ?? '&') : ifForwarded('&'),
    trailingComma: rest instanceof P.ImplicitRestNode,
  };
}

function restLocal(node: P.Node | null, read: PrismConverter): Local | null {
  let target: P.Node | null = null;
  if (node instanceof P.SplatNode) target = node.expression;
  if (node instanceof P.AssocSplatNode) target = node.value;
  return target && (read.target(target) as Local);
}

export const PATTERNS = new ConversionRules<Pattern>()
  .on(P.LocalVariableTargetNode, (node, read) => ({
    kind: 'bind-pattern',
    pattern: null,
    target: read.target(node) as Local,
  }))
  .on(P.ImplicitNode, (node, read) => read.pattern(node.value))
  .on(P.ParenthesesNode, (node, read) => read.pattern(node.body!))
  .on(P.CapturePatternNode, (node, read) => ({
    kind: 'bind-pattern',
    pattern: read.pattern(node.value),
    target: read.target(node.target) as Local,
  }))
  .on(P.AlternationPatternNode, (node, read) => ({
    kind: 'either-pattern',
    left: read.pattern(node.left),
    right: read.pattern(node.right),
  }))
  .on(P.PinnedVariableNode, (node, read) => ({ kind: 'value-pattern', value: read.node(node.variable) }))
  .on(P.PinnedExpressionNode, (node, read) => ({ kind: 'value-pattern', value: read.node(node.expression) }))
  .on(P.ArrayPatternNode, (node, read) => ({
    kind: 'array-pattern',
    constant: read.maybe(node.constant),
    before: node.requireds.map((item) => read.pattern(item)),
    rest: node.rest && (restLocal(node.rest, read) ?? 'ignored'),
    after: node.posts.map((item) => read.pattern(item)),
  }))
  .on(P.FindPatternNode, (node, read) => ({
    kind: 'find-pattern',
    constant: read.maybe(node.constant),
    before: restLocal(node.left, read),
    middle: node.requireds.map((item) => read.pattern(item)),
    after: restLocal(node.right, read),
  }))
  .on(P.HashPatternNode, (node, read) => {
    const exact =
      node.rest instanceof P.NoKeywordsParameterNode || (!node.rest && !node.elements.length && !node.constant);
    return {
      kind: 'hash-pattern',
      constant: read.maybe(node.constant),
      keys: (node.elements as P.AssocNode[]).map(({ key, value }) => ({
        name: (key as P.SymbolNode).unescaped.value,
        pattern: read.pattern(value),
      })),
      rest: exact ? 'none' : (restLocal(node.rest, read) ?? 'ignored'),
    };
  });
