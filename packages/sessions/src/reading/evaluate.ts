// The abstract interpreter: it gives each piece of the tree a value, and writes what happens into the graph.
import {
  childrenOf,
  float,
  RArray,
  RHash,
  RRange,
  RRational,
  RString,
  walk,
  type Syntax,
  type Value,
} from '@tutti/lang';
import { assign, variableCell } from './bindings.ts';
import { evaluateAll, evaluateCall } from './calls.ts';
import { applyMethod } from './methods.ts';
import type { Reader } from './reader.ts';
import { Closure, type Scope } from './scope.ts';
import { body, caseOf, decide, forLoop, isCopyOfCount, rescuing, sequence, whileLoop } from './statements.ts';
import { count } from './ticks.ts';
import { handOver, passOver } from './unfollowed.ts';
import {
  isByChance,
  isConcrete,
  lift,
  maybe,
  nameOf,
  OneOf,
  oneOf,
  optionsOf,
  settled,
  truthOf,
  UNKNOWN,
} from './values.ts';

type Of<Kind extends Syntax.Syntax['kind']> = Syntax.NodeOf<Kind>;

function template(reader: Reader, { parts, makes }: Of<'template'>, scope: Scope): Value {
  const texts = parts.map((part) => applyMethod(reader, evaluate(reader, part, scope), 'to_s', []));
  return lift(texts, (values) => {
    const pieces = values.map(nameOf);
    const text = pieces.join('');
    if (pieces.includes(undefined) || text.length > 1000) return UNKNOWN;
    return makes === 'symbol' ? text : new RString(text);
  });
}

function hash(reader: Reader, { pairs }: Of<'hash'>, scope: Scope): Value {
  const made = new RHash();
  let isWhole = true;
  for (const pair of pairs) {
    const key = pair.key && evaluate(reader, pair.key, scope);
    const value = evaluate(reader, pair.value, scope);
    const spread = pair.key ? undefined : reader.current(value);
    if (spread instanceof RHash) for (const entry of spread.entries()) made.set(entry.key, entry.value);
    else if (pair.key && isConcrete(key)) made.set(key, settled(value));
    else isWhole = false;
  }
  return isWhole ? made : UNKNOWN;
}

function shortCircuit(reader: Reader, left: Value, goesOnIf: boolean, right: () => Value): Value {
  const truth = truthOf(left);
  if (truth !== undefined) return truth === goesOnIf ? right() : left;
  const stops = left instanceof OneOf ? oneOf(left.options.filter((option) => truthOf(option) !== goesOnIf)) : UNKNOWN;
  return reader.branch(isByChance(left), [right, () => stops]);
}

function andOr(reader: Reader, node: Of<'and' | 'or'>, scope: Scope, wanted: boolean): Value {
  const left = evaluate(reader, node.left, scope);
  const goesOnIf = node.kind === 'and';
  const right = (): Value => interpret(reader, node.right, scope, wanted);
  if (reader.facts.acting.has(node.right) || !(left instanceof OneOf))
    return shortCircuit(reader, left, goesOnIf, right);
  // With nothing to follow, the result stays one throw of the dice.
  const other = right();
  return oneOf(
    optionsOf(left).map((option) => (truthOf(option) === goesOnIf ? other : option)),
    left.byChance,
  );
}

/** `count += 1` and `count = count + 1` use the count for nothing but itself. */
function increment(
  reader: Reader,
  target: Syntax.Target,
  operator: string,
  amount: Syntax.Node | undefined,
  scope: Scope,
): boolean {
  const isVariable = target.kind === 'local' || target.kind === 'global' || target.kind === 'instance-variable';
  if (!isVariable || (operator !== '+' && operator !== '-') || amount?.kind !== 'integer') return false;
  if (reader.facts.code.methods.has(operator)) return false;
  const cell = variableCell(reader, target, scope);
  reader.write(cell, applyMethod(reader, reader.read(cell, 1), operator, [amount.value]));
  return true;
}

function operatorAssign(reader: Reader, { target, operator, value }: Of<'operator-assign'>, scope: Scope): Value {
  let before: Value = UNKNOWN;
  let store = (result: Value): void => assign(reader, target, result, scope);
  if (target.kind === 'index') {
    const receiver = evaluate(reader, target.receiver, scope);
    const keys = (evaluateAll(reader, target.args, scope) ?? [UNKNOWN]).map(settled);
    before = applyMethod(reader, receiver, '[]', keys);
    store = (result) => void applyMethod(reader, receiver, '[]=', [...keys, result]);
  } else if (target.kind === 'attribute') {
    const receiver = evaluate(reader, target.receiver, scope);
    before = applyMethod(reader, receiver, target.name, []);
    store = (result) => void applyMethod(reader, receiver, `${target.name}=`, [result]);
  } else if (target.kind !== 'targets') before = evaluate(reader, target, scope);
  const stored = (result: Value): Value => {
    store(result);
    return settled(result);
  };
  if (operator === '||' || operator === '&&')
    return shortCircuit(reader, before, operator === '&&', () => stored(evaluate(reader, value, scope)));
  return stored(applyMethod(reader, before, operator, [evaluate(reader, value, scope)]));
}

/** Pattern matching is not followed: whatever it binds is unknown. */
function forgetBindings(reader: Reader, pattern: Syntax.Syntax, scope: Scope): void {
  passOver(reader, pattern, 'unfollowedPattern');
  handOver(reader, [UNKNOWN]);
  walk(pattern, (part) => void (part.kind === 'local' && assign(reader, part, UNKNOWN, scope)));
}

function interpret(reader: Reader, node: Syntax.Node, scope: Scope, isWanted: boolean): Value {
  const wanted = isWanted || reader.facts.code.hasStrays;
  reader.reading.evaluations += 1;
  switch (node.kind) {
    case 'nil':
      return null;
    case 'boolean':
    case 'integer':
      return node.value;
    case 'float':
      return float(node.value);
    case 'rational':
      return new RRational(node.numerator, node.denominator);
    case 'string':
      return new RString(node.value);
    case 'symbol':
      return node.name;
    case 'constant':
      return node.name === 'PI' && node.scope ? float(Math.PI) : reader.read(variableCell(reader, node, scope));
    case 'local':
    case 'instance-variable':
    case 'class-variable':
    case 'global':
      return reader.read(variableCell(reader, node, scope));
    case 'call':
      return evaluateCall(reader, node, scope, wanted);
    case 'template':
      return template(reader, node, scope);
    case 'hash':
      return hash(reader, node, scope);
    case 'array': {
      const items = evaluateAll(reader, node.elements, scope);
      return items ? new RArray(items.map(settled)) : UNKNOWN;
    }
    case 'range': {
      const [first, last] = [node.first, node.last].map((end) => end && settled(evaluate(reader, end, scope)));
      return new RRange(first ?? null, last ?? null, node.exclusive);
    }
    case 'lambda':
      reader.captures += 1;
      return new Closure(node.block, scope, true);
    case 'assign': {
      const { target, value } = node;
      if (
        !wanted &&
        target.kind === 'local' &&
        !reader.facts.telling.has(target.name) &&
        value.kind === 'call' &&
        !value.block &&
        !reader.facts.timed.has(value)
      ) {
        perform(reader, value, scope);
        assign(reader, target, UNKNOWN, scope);
        return UNKNOWN;
      }
      if (!wanted && isCopyOfCount(reader, node, scope)) {
        const { name, args } = value as Syntax.Call;
        const cell = variableCell(reader, target as Syntax.Local, scope);
        reader.write(
          cell,
          count(reader, name === 'tick' ? name : 'look', evaluateAll(reader, args, scope) ?? [UNKNOWN], 1, cell),
        );
        return UNKNOWN;
      }
      const isOfItself =
        value.kind === 'call' &&
        value.receiver?.kind === 'local' &&
        target.kind === 'local' &&
        value.receiver.name === target.name;
      if (!wanted && isOfItself && increment(reader, target, value.name, value.args[0], scope)) return UNKNOWN;
      const result = settled(evaluate(reader, value, scope));
      if (target.kind === 'targets') handOver(reader, result === UNKNOWN ? [result] : []);
      assign(reader, target, result, scope);
      return result;
    }
    case 'operator-assign':
      if (!wanted && increment(reader, node.target, node.operator, node.value, scope)) return UNKNOWN;
      return operatorAssign(reader, node, scope);
    case 'yield':
      return reader.reading.call(reader, scope.block ?? UNKNOWN, evaluateAll(reader, node.args, scope) ?? [UNKNOWN], {
        wanted,
      });
    case 'sequence': {
      // Brackets round an expression do not make it a statement.
      const [only] = node.statements;
      const isBracketed =
        only && node.statements.length === 1 && reader.reading.source.text[node.from] === '(' && only.from > node.from;
      return isBracketed ? interpret(reader, only, scope, wanted) : sequence(reader, node.statements, scope, wanted);
    }
    case 'and':
    case 'or':
      return andOr(reader, node, scope, wanted);
    case 'not': {
      const value = evaluate(reader, node.value, scope);
      const truth = truthOf(value);
      return truth === undefined ? maybe(isByChance(value)) : !truth;
    }
    case 'if': {
      const [then, otherwise] = [node.then, node.otherwise].map((side) => () => body(reader, side, scope, wanted));
      const isTernary = wanted && [node.then, node.otherwise].every((side) => !side || !reader.facts.acting.has(side));
      if (!isTernary || reader.reading.source.lineAt(node.to) !== reader.line)
        return decide(reader, node.condition, scope, then!, otherwise!);
      const condition = evaluate(reader, node.condition, scope);
      const truth = truthOf(condition);
      const sides = truth === undefined ? [node.then, node.otherwise] : [truth ? node.then : node.otherwise];
      return oneOf(
        sides.map((side) => side && evaluate(reader, side, scope)),
        isByChance(condition),
      );
    }
    case 'while':
      return whileLoop(reader, node, scope);
    case 'for':
      return forLoop(reader, node, scope);
    case 'case':
      return caseOf(reader, node, scope, wanted);
    case 'case-in': {
      evaluate(reader, node.subject, scope);
      for (const { pattern, guard } of node.clauses) {
        forgetBindings(reader, pattern, scope);
        if (guard) passOver(reader, guard, 'unfollowedPattern');
      }
      const clauses = node.clauses.map((clause) => () => body(reader, clause.body, scope, wanted));
      return reader.branch(
        false,
        node.otherwise ? [...clauses, () => body(reader, node.otherwise, scope, wanted)] : clauses,
      );
    }
    case 'match':
      evaluate(reader, node.value, scope);
      forgetBindings(reader, node.pattern, scope);
      return maybe();
    case 'named-captures':
      evaluate(reader, node.match, scope);
      for (const target of node.targets) assign(reader, target, UNKNOWN, scope);
      return UNKNOWN;
    case 'begin':
      return rescuing(reader, node, scope, wanted);
    case 'break':
    case 'next':
    case 'return':
      reader.jump(scope[node.kind], node.value && evaluate(reader, node.value, scope));
      return null;
    case 'def':
      if (node.owner) perform(reader, node.owner, scope);
      else if (!reader.facts.code.methodDefs.has(node))
        reader.write(reader.memory.global(`function:${node.name}`), new Closure(node, undefined, true));
      return node.name;
    case 'class':
    case 'singleton-class':
      return passOver(reader, node, 'unfollowedClass');
    case 'regexp':
      return passOver(reader, node, 'unfollowedRegexp');
    case 'splat':
      evaluate(reader, node.value, scope);
      return UNKNOWN;
    case 'self':
    case 'defined':
    case 'alias':
      return UNKNOWN;
    default:
      return reader.giveUp('unfollowed', node.kind);
  }
}

export const evaluate = (reader: Reader, node: Syntax.Node, scope: Scope): Value =>
  interpret(reader, node, scope, true);

/** Reads code for what it does, and skips whatever only makes a value. */
export function perform(reader: Reader, node: Syntax.Node, scope: Scope): void {
  // Sequences and branches are entered in any case, since their lines have times.
  if (node.kind === 'sequence' || node.kind === 'if' || node.kind === 'case' || reader.facts.code.hasStrays)
    interpret(reader, node, scope, false);
  else if (!reader.facts.acting.has(node)) return;
  else if (node.kind === 'hash') {
    for (const { key, value } of node.pairs) {
      if (key) perform(reader, key, scope);
      perform(reader, value, scope);
    }
  } else if (node.kind === 'array' || node.kind === 'template')
    for (const child of childrenOf(node)) perform(reader, child as Syntax.Node, scope);
  else interpret(reader, node, scope, false);
}
