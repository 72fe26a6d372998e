// Giving values to names: assignments, parameters, and calls of the program's own code.
import { RArray, RHash, type Syntax, type Value } from '@tutti/lang';
import { BUDGET } from '../model/budget.ts';
import type { Cell } from './memory.ts';
import { applyMethod } from './methods.ts';
import type { Reader, Use } from './reader.ts';
import { asSequence, cellOf, Closure, ConstantFunction, Exits, type Scope } from './scope.ts';
import { itemsOf, OneOf, oneOf, optionsOf, settled, UNKNOWN, Vague } from './values.ts';

export function variableCell(reader: Reader, node: Syntax.Variable | Syntax.Constant, scope: Scope): Cell {
  if (node.kind === 'local') return cellOf(scope, node.name) ?? reader.memory.global(`stray:${node.name}`, UNKNOWN);
  // The constants of classes and modules are not followed.
  if (node.kind === 'constant')
    return reader.memory.global(`constant:${node.scope ? `::${node.from}` : node.name}`, UNKNOWN);
  return reader.memory.global(
    `variable:${node.name}`,
    /^\$[a-z]/i.test(node.name) || node.kind !== 'global' ? null : UNKNOWN,
  );
}

export function newCells(reader: Reader, code: Syntax.Scope & { from: number }): Map<string, Cell> {
  const { memory, strand, facts } = reader;
  const cells = new Map<string, Cell>();
  for (const name of code.locals) {
    const cell = memory.create(`${code.from}:${name}`, null, strand);
    cell.isPrivate = facts.selfContained.has(code);
    cell.canBeTraced = strand.index === 0 && !reader.isInLoop;
    cells.set(name, cell);
  }
  return cells;
}

/** What `a, b = value` takes apart, or undefined if its length is not known. */
function unpacked(reader: Reader, value: Value): readonly Value[] | undefined {
  const lists = optionsOf(value).map((option) => {
    const now = reader.current(option);
    return now instanceof Vague ? undefined : (itemsOf(now) ?? [now]);
  });
  const [first] = lists;
  if (lists.length === 1) return first;
  if (!first || lists.some((list) => list?.length !== first.length)) return undefined;
  return first.map((_, index) => oneOf(lists.map((list) => list![index]!)));
}

export function assign(reader: Reader, target: Syntax.Target, value: Value, scope: Scope): void {
  const { evaluate } = reader.reading;
  if (target.kind === 'targets') {
    const { before, rest, after } = target;
    const items = unpacked(reader, value);
    const itemAt = (index: number): Value => (items ? (items[index] ?? null) : UNKNOWN);
    const tail = Math.max(before.length, (items?.length ?? 0) - after.length);
    before.forEach((inner, index) => assign(reader, inner, itemAt(index), scope));
    if (rest && rest !== 'ignored')
      assign(reader, rest, items ? new RArray(items.slice(before.length, tail)) : UNKNOWN, scope);
    after.forEach((inner, index) => assign(reader, inner, itemAt(tail + index), scope));
  } else if (target.kind === 'index') {
    const receiver = evaluate(reader, target.receiver, scope);
    applyMethod(reader, receiver, '[]=', [...target.args.map((arg) => evaluate(reader, arg, scope)), value]);
  } else if (target.kind === 'attribute') {
    applyMethod(reader, evaluate(reader, target.receiver, scope), `${target.name}=`, [value]);
  } else reader.write(variableCell(reader, target, scope), value);
}

function bind(reader: Reader, { code, isFunction }: Closure, given: readonly Value[], scope: Scope): void {
  const { before, optional, rest, after, keywords, keywordRest, trailingComma } = code.parameters;
  const set = (name: string | null, value: Value): void => {
    const cell = name === null ? undefined : scope.cells.get(name);
    if (cell) reader.write(cell, value);
  };
  const fallbackOf = ({ fallback }: Syntax.NamedParameter): Value =>
    fallback ? reader.reading.evaluate(reader, fallback, scope) : null;
  const last = reader.current(given.at(-1) ?? null);
  const takesOpts = keywords.length > 0 || keywordRest !== null;
  const opts = takesOpts && last instanceof RHash ? last : undefined;
  let args: readonly Value[] | undefined = opts ? given.slice(0, -1) : given;
  const places = before.length + optional.length + after.length;
  if (!isFunction && args.length === 1 && (places + Number(rest !== null) > 1 || trailingComma))
    args = unpacked(reader, args[0]!);
  if (!args || (takesOpts && last instanceof Vague)) return code.locals.forEach((name) => set(name, UNKNOWN));

  const queue = [...args];
  for (const target of before) assign(reader, target, queue.shift() ?? null, scope);
  for (const parameter of optional)
    set(parameter.name, queue.length > after.length ? queue.shift()! : fallbackOf(parameter));
  if (rest !== null) set(rest, new RArray(queue.splice(0, Math.max(0, queue.length - after.length)).map(settled)));
  for (const target of after) assign(reader, target, queue.shift() ?? null, scope);
  for (const parameter of keywords)
    set(parameter.name, opts?.has(parameter.name) ? opts.get(parameter.name)! : fallbackOf(parameter));
  set(keywordRest, keywords.length > 0 ? UNKNOWN : (opts ?? new RHash()));
}

/** Calls a block, a lambda or a function, by reading its body with these arguments. */
export function call(reader: Reader, callee: Value | undefined, args: readonly Value[], use: Use = {}): Value {
  const { stack, reading, line, passStart, captures } = reader;
  if (reader.path.isDead || callee === undefined) return null;
  if (callee instanceof ConstantFunction) return callee.value;
  // Calling what is not there yet is an error, and the analysis is of runs without errors.
  if (callee instanceof OneOf) {
    const callees = callee.options.filter((option) => option !== null);
    return reader.branch(
      callee.byChance,
      callees.map((option) => () => call(reader, option, args, use)),
    );
  }
  if (!(callee instanceof Closure)) return reader.giveUp('unknownCallee');
  const { code, isFunction } = callee;
  if (stack.length > BUDGET.depth || reader.isExhausted) return reader.giveUp();
  if (isFunction && stack.filter((outer) => outer === code).length >= BUDGET.recursion)
    return reader.giveUp('deepRecursion');

  const exits = new Exits(reader);
  const cells = newCells(reader, code);
  const scope: Scope = {
    cells,
    outer: callee.scope,
    next: exits,
    break: isFunction ? exits : callee.exits,
    return: isFunction ? exits : callee.scope?.return,
    block: code.kind === 'def' ? use.block : callee.scope?.block,
  };
  stack.push(code);
  if (isFunction) reader.called.add(code);
  if (cells.size > 0) bind(reader, callee, args, scope);
  const blockCell = cells.get(code.parameters.block ?? '');
  if (blockCell) reader.write(blockCell, use.block ?? null);
  if (isFunction) reader.passStart = { start: reader.path.clock };
  const body = asSequence(code.body);
  let value: Value = UNKNOWN;
  if (use.wanted) value = reading.evaluate(reader, body, scope);
  else reading.perform(reader, body, scope);
  stack.pop();
  reader.line = line;
  reader.passStart = passStart;
  const result = reader.land(exits, value);
  if (reader.captures === captures) for (const cell of cells.values()) reader.path.store.delete(cell);
  return result;
}
