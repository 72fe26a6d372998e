// Statements in a row, and the constructs that choose between them.
import type { Syntax, Value } from '@tutti/lang';
import { BUDGET } from '../model/budget.ts';
import { assign, variableCell } from './bindings.ts';
import { eachIn } from './iterators.ts';
import { openLoop } from './loops.ts';
import { applyMethod, elementsOf } from './methods.ts';
import type { Reader } from './reader.ts';
import { asSequence, Exits, type Scope } from './scope.ts';
import { forSharedValues } from './shared-values.ts';
import { handOver } from './unfollowed.ts';
import { isByChance, maybe, OneOf, optionsOf, settled, UNKNOWN } from './values.ts';

type Of<Kind extends Syntax.Syntax['kind']> = Syntax.NodeOf<Kind>;

function run(reader: Reader, node: Syntax.Node, scope: Scope, wanted: boolean): Value {
  if (wanted) return reader.reading.evaluate(reader, node, scope);
  reader.reading.perform(reader, node, scope);
  return UNKNOWN;
}

/** Whether an assignment is `t = tick`, to a variable whose every use this thread will see. */
export function isCopyOfCount(reader: Reader, { target, value }: Of<'assign'>, scope: Scope): boolean {
  if (target.kind !== 'local' || value.kind !== 'call' || value.receiver || reader.facts.functions.has(value.name))
    return false;
  return (value.name === 'tick' || value.name === 'look') && variableCell(reader, target, scope).isPrivate;
}

/** Whether a statement sets a variable that branches or sleeps depend on. */
const isSteeringAssignment = (reader: Reader, node: Syntax.Node, scope: Scope): node is Of<'assign'> =>
  node.kind === 'assign' &&
  node.target.kind === 'local' &&
  reader.facts.steering.has(node.target.name) &&
  !isCopyOfCount(reader, node, scope);

export function sequence(reader: Reader, statements: readonly Syntax.Node[], scope: Scope, wanted: boolean): Value {
  const { lines, reading, site } = reader;
  let value: Value = null;
  for (let index = 0; index < statements.length && !reader.path.isDead; index++) {
    const statement = statements[index]!;
    if (reader.isExhausted) return reader.giveUp();
    const line = (reader.line = reading.source.lineAt(statement.from));
    const { path, endlessLoops } = reader;
    const { clock } = path;
    const entry = lines.enter(line, statement, clock, reader.passStart);
    if (entry && !(path.seen & entry.bit)) {
      path.seen |= entry.bit;
      path.add({ kind: 'line' }, line);
    }
    reader.mayRaise();
    const isLast = index === statements.length - 1;
    const leave = (): void => {
      reader.line = line;
      if (!reader.path.isDead) {
        if (entry) lines.leave(entry, clock, reader.path.clock);
      } else if (reader.endlessLoops > endlessLoops) {
        if (entry) entry.isEndless = true;
        if (!isLast) reader.afterEndless.set(statements[index + 1]!, line);
      }
    };
    if (!isSteeringAssignment(reader, statement, scope)) {
      value = forSharedValues(reader, statement, () => run(reader, statement, scope, wanted && isLast));
      leave();
      continue;
    }
    // Following each value apart keeps what depends on it in step: `sleep t; sleep 1 - t` takes exactly 1.
    const readOn = (option: Value): Value => {
      assign(reader, statement.target, option, scope);
      return isLast ? settled(option) : sequence(reader, statements.slice(index + 1), scope, wanted);
    };
    value = forSharedValues(reader, statement, () => {
      const drawn = reading.evaluate(reader, statement.value, scope);
      leave();
      if (!(drawn instanceof OneOf) || isLast || reader.splits * drawn.options.length > BUDGET.splits)
        return readOn(drawn);
      reader.splits *= drawn.options.length;
      const result = reader.branch(
        drawn.byChance,
        drawn.options.map((option) => () => readOn(option)),
      );
      reader.splits /= drawn.options.length;
      return result;
    });
    break;
  }
  reader.site = site;
  return value;
}

export const body = (reader: Reader, node: Syntax.Node | null, scope: Scope, wanted: boolean): Value =>
  node ? sequence(reader, asSequence(node).statements, scope, wanted) : null;

export function decide(reader: Reader, condition: Syntax.Node, scope: Scope, yes: () => Value, no: () => Value): Value {
  return reader.decide(reader.reading.evaluate(reader, condition, scope), yes, no);
}

export function whileLoop(reader: Reader, node: Of<'while'>, outer: Scope): Value {
  const exits = new Exits(reader);
  const leave = (): Value => {
    reader.jump(exits, null);
    return null;
  };
  const test = (): Value =>
    forSharedValues(reader, node.condition, () => decide(reader, node.condition, outer, () => null, leave));
  const pass = (): void => {
    if (!node.bodyFirst) test();
    const next = new Exits(reader);
    reader.land(next, body(reader, node.body, { ...outer, break: exits, next }, false));
    if (node.bodyFirst) test();
  };
  openLoop(reader, { at: node, hasPasses: true, isCounted: true, exits, pass });
  return reader.land(exits, null);
}

export function forLoop(reader: Reader, node: Of<'for'>, outer: Scope): Value {
  const exits = new Exits(reader);
  const collection = reader.reading.evaluate(reader, node.collection, outer);
  handOver(reader, [collection]);
  eachIn(reader, node, collection, elementsOf(reader, collection), (item) => {
    const next = new Exits(reader);
    assign(reader, node.target, item, outer);
    reader.land(next, body(reader, node.body, { ...outer, break: exits, next }, false));
  });
  return reader.land(exits, UNKNOWN);
}

export function caseOf(reader: Reader, node: Of<'case'>, scope: Scope, wanted: boolean): Value {
  const { evaluate } = reader.reading;
  const tests = node.clauses.flatMap((clause) => clause.tests.map((test) => ({ test, then: clause.body })));
  const from = (index: number, subject: Value): Value => {
    const { test, then } = tests[index] ?? {};
    if (!test) return body(reader, node.otherwise, scope, wanted);
    if (index > BUDGET.depth || reader.isExhausted) return reader.giveUp();
    const value = evaluate(reader, test, scope);
    let fits = maybe();
    if (test.kind !== 'splat') fits = node.subject ? applyMethod(reader, value, '===', [subject]) : value;
    return reader.decide(
      fits,
      () => body(reader, then!, scope, wanted),
      () => from(index + 1, subject),
    );
  };
  const subject = node.subject ? evaluate(reader, node.subject, scope) : null;
  return reader.branch(
    isByChance(subject),
    optionsOf(subject).map((option) => () => from(0, settled(option))),
  );
}

const catchesAll = ({ classes }: Syntax.Rescue): boolean =>
  classes.length === 0 ||
  classes.some((cls) => cls.kind === 'constant' && /^(StandardError|Exception)$/.test(cls.name));

/** Reads code in which an error may strike at any point, and then what follows from one. */
export function guarded(
  reader: Reader,
  tried: () => Value,
  failed: () => Value,
  succeeded = (value: Value): Value => value,
): Value {
  const { rescuer } = reader;
  const raised = new Exits(reader);
  reader.rescuer = raised;
  reader.path.hasRaised = false;
  const result = tried();
  reader.mayRaise();
  reader.rescuer = rescuer;
  reader.close(raised);
  reader.path.hasRaised = false;
  const value = succeeded(result);
  if (raised.taken.length === 0) return value;
  const { path } = reader;
  reader.merge(raised.taken);
  reader.path.hasRaised = false;
  const rescued = failed();
  return reader.merge([
    { path, value },
    { path: reader.path, value: rescued },
  ]);
}

export function rescuing(reader: Reader, node: Of<'begin'>, scope: Scope, wanted: boolean): Value {
  const { rescuer, ensures } = reader;
  const ensure = (): void => {
    const { rescuer: inner, line } = reader;
    reader.rescuer = rescuer;
    body(reader, node.ensure, scope, false);
    reader.rescuer = inner;
    reader.line = line;
  };
  if (node.ensure) reader.ensures = [...ensures, ensure];
  const tried = (): Value => body(reader, node.body, scope, wanted);
  const succeeded = (value: Value): Value => (node.otherwise ? body(reader, node.otherwise, scope, wanted) : value);
  const failed = (): Value => {
    const handlers = node.rescues.map((handler) => (): Value | void => {
      for (const cls of handler.classes) reader.reading.perform(reader, cls, scope);
      if (handler.target) assign(reader, handler.target, UNKNOWN, scope);
      return body(reader, handler.body, scope, wanted);
    });
    if (rescuer && !node.rescues.some(catchesAll)) handlers.push(() => reader.jump(rescuer, null));
    return reader.branch(false, handlers);
  };
  const value = node.rescues.length > 0 ? guarded(reader, tried, failed, succeeded) : succeeded(tried());
  reader.ensures = ensures;
  if (node.ensure) ensure();
  return value;
}
