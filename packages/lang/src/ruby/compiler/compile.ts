// Turns a tree into register code: locals get fixed slots, and each call a cache of its own.
import { msg } from '@tutti/words';
import type { Source } from '../../syntax/source.ts';
import type { NamedParameter, Node, Parameters, Tree } from '../../syntax/tree.ts';
import { runtimeError } from '../model/errors.ts';
import { isTruthy } from '../model/object.ts';
import type { Program } from '../runtime.ts';
import { RString } from '../model/values.ts';
import { Op } from '../vm/operations.ts';
import { Closure, read, type Signature } from '../vm/frame.ts';
import { Builder, DISCARD, type Compiler } from './builder.ts';
import { compileArray, compileBlock, compileCall, compileHash, compileSuper, compileYield } from './calls.ts';
import { compileBegin, compileCase, compileFor, compileIf, compileJump, compileWhile } from './control.ts';
import { compileAlias, compileClass, compileDef, compileDefined, compileSingletonClass } from './definitions.ts';
import { compileNamedCaptures, compileRange, compileRational, compileRegexp, compileTemplate } from './literals.ts';
import { compileCaseIn, compileMatch } from './patterns.ts';
import { assign, compileAssign, compileOperatorAssign, compileRead } from './variables.ts';

function compileNode(builder: Builder, node: Node, destination: number): void {
  switch (node.kind) {
    case 'nil':
    case 'boolean':
    case 'integer':
    case 'float':
    case 'symbol':
      return builder.move(destination, builder.operand(node));
    case 'self':
      return void builder.emit(Op.Self, destination);
    case 'string':
      return builder.apply(destination, 4, () => new RString(node.value));
    case 'rational':
      return compileRational(builder, node, destination);
    case 'template':
      return compileTemplate(builder, node, destination);
    case 'regexp':
      return compileRegexp(builder, node, destination);
    case 'array':
      return compileArray(builder, node.elements, destination);
    case 'splat':
      return compileArray(builder, [node], destination);
    case 'hash':
      return compileHash(builder, node, destination);
    case 'range':
      return compileRange(builder, node, destination);
    case 'lambda': {
      const code = compileBlock(builder, node.block);
      return builder.apply(destination, 6, (frame) => new Closure(code, frame, true));
    }
    case 'local':
    case 'instance-variable':
    case 'class-variable':
    case 'global':
    case 'constant':
      return compileRead(builder, node, destination);
    case 'assign':
      return compileAssign(builder, node, destination);
    case 'operator-assign':
      return compileOperatorAssign(builder, node, destination);
    case 'named-captures':
      return compileNamedCaptures(builder, node, destination);
    case 'call':
      return compileCall(builder, node, destination);
    case 'super':
      return compileSuper(builder, node, destination);
    case 'yield':
      return compileYield(builder, node.args, destination);
    case 'sequence':
      for (const statement of node.statements.slice(0, -1)) builder.into(statement, DISCARD);
      return builder.into(node.statements.at(-1) ?? null, destination);
    case 'and':
    case 'or': {
      const end = builder.label();
      if (destination === DISCARD) builder.branch(node.left, node.kind === 'or', end);
      else {
        builder.into(node.left, destination);
        builder.branchOn(destination, node.kind === 'or', end);
      }
      builder.into(node.right, destination);
      return builder.place(end);
    }
    case 'not': {
      const value = builder.operand(node.value);
      return builder.apply(destination, 1, (frame) => !isTruthy(read(frame, value)));
    }
    case 'defined':
      return compileDefined(builder, node.value, destination);
    case 'if':
      return compileIf(builder, node, destination);
    case 'while':
      return compileWhile(builder, node, destination);
    case 'for':
      return compileFor(builder, node, destination);
    case 'case':
      return compileCase(builder, node, destination);
    case 'case-in':
      return compileCaseIn(builder, node, destination);
    case 'match':
      return compileMatch(builder, node, destination);
    case 'begin':
      return compileBegin(builder, node, destination);
    case 'break':
    case 'next':
    case 'return':
    case 'redo':
    case 'retry':
      return compileJump(builder, node);
    case 'def':
      return compileDef(builder, node, destination);
    case 'class':
      return compileClass(builder, node, destination);
    case 'singleton-class':
      return compileSingletonClass(builder, node, destination);
    case 'alias':
      return compileAlias(builder, node, destination);
    case 'unsupported':
      return builder.control(() => {
        throw runtimeError(msg('{what} is Ruby that Tutti does not run.', { what: node.what }), {
          code: 'unsupported',
        });
      });
  }
}

const NO_PARAMETERS: Parameters = {
  before: [],
  optional: [],
  rest: null,
  after: [],
  keywords: [],
  keywordRest: null,
  block: null,
  trailingComma: false,
};

/** The names of a scope's registers: positional parameters first, then every other local. */
function layOut(
  { before, optional, rest, after, keywordRest, block }: Parameters,
  locals: readonly string[],
): string[] {
  const name = (parameter: { kind: string; name?: string }): string => parameter.name ?? '%parts';
  const positional = [...before.map(name), ...optional.map(name), ...(rest ? [rest] : []), ...after.map(name)];
  const taken = new Set(positional);
  const others = [...locals, keywordRest, block].filter(
    (local): local is string => local !== null && !taken.has(local),
  );
  return [...positional, ...new Set(others)];
}

/** Emits what gives parameters their defaults and takes them apart, and describes how they are filled. */
function compileParameters(builder: Builder, parameters: Parameters): Signature {
  const { before, optional, rest, after, keywords, keywordRest, block, trailingComma } = parameters;
  const registerOf = (name: string | null): number => (name === null ? -1 : builder.local(name)!.register);
  const fallBack = ({ fallback }: NamedParameter, register: number): void => {
    const given = builder.label();
    builder.jump(Op.JumpIfGiven, given, register);
    builder.within(fallback!, () => builder.move(register, builder.operand(fallback)));
    builder.place(given);
  };
  const afterStart = before.length + optional.length + (rest ? 1 : 0);
  before.forEach((parameter, n) => parameter.kind === 'targets' && assign(builder, parameter, n));
  after.forEach((parameter, n) => parameter.kind === 'targets' && assign(builder, parameter, afterStart + n));
  optional.forEach((parameter, n) => fallBack(parameter, before.length + n));
  for (const keyword of keywords) if (keyword.fallback) fallBack(keyword, registerOf(keyword.name));
  const named = before.length + optional.length + after.length;
  const plain = named === before.length && !rest && !keywords.length && !keywordRest && !block && !trailingComma;
  return {
    before: before.length,
    optional: optional.length,
    hasRest: rest !== null,
    after: after.length,
    keywords: keywords.map(({ name, fallback }) => ({ name, register: registerOf(name), required: !fallback })),
    keywordRest: registerOf(keywordRest),
    block: registerOf(block),
    unpacks: named > 1 || (named === 1 && (trailingComma || rest !== null || keywords.length > 0)),
    plain: plain ? named : -1,
  };
}

const compiler: Compiler = {
  node: compileNode,
  assign,
  scope(source, kind, syntax, parameters = NO_PARAMETERS, outer) {
    const builder = new Builder(compiler, source, kind, syntax, layOut(parameters, syntax.locals), parameters, outer);
    const signature = compileParameters(builder, parameters);
    builder.restart = builder.exit();
    builder.place(builder.restart.label);
    builder.emit(Op.Return, DISCARD, builder.operand(syntax.body));
    return builder.finish(signature);
  },
};

export const compile = (source: Source, tree: Tree): Program => ({
  source,
  tree,
  code: compiler.scope(source, 'program', tree),
});
