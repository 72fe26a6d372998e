// Statements in a row, and the constructs that choose between them.
import type { Syntax, Value } from '@tutti/lang';
import { BUDGET } from '../model/budget.ts';
import { assign } from './bindings.ts';
import { eachOf } from './iterators.ts';
import { openLoop } from './loops.ts';
import { applyMethod, elementsOf } from './methods.ts';
import type { Reader } from './reader.ts';
import { asSequence, Exits, type Scope } from './scope.ts';
import { addSleep, OPEN_SLEEP } from './time.ts';
import { isByChance, maybe, OneOf, optionsOf, settled, UNKNOWN } from './values.ts';

type Of<Kind extends Syntax.Syntax['kind']> = Syntax.NodeOf<Kind>;

function run(reader: Reader, node: Syntax.Node, scope: Scope, wanted: boolean): Value {
  if (wanted) return reader.reading.evaluate(reader, node, scope);
  reader.reading.perform(reader, node, scope);
  return UNKNOWN;
}

/** Whether a statement sets a variable that branches or sleeps depend on. */
const isSteeringAssignment = (reader: Reader, node: Syntax.Node): node is Of<'assign'> =>
  node.kind === 'assign' && node.target.kind === 'local' && reader.facts.steering.has(node.target.name);

export function sequence(reader: Reader, statements: readonly Syntax.Node[], scope: Scope, wanted: boolean): Value {
  const { lines, reading } = reader;
  let value: Value = null;
  for (let index = 0; index < statements.length; index++) {
    const statement = statements[index]!;
    if (reader.path.isDead) break;
    if (reader.isExhausted) return reader.giveUp();
    const line = (reader.line = reading.source.lineAt(statement.from));
    const { path, endlessLoops } = reader;
    const { clock } = path;
    const entry = lines.enter(line, statement, clock, reader.passStart);
    if (entry && !(path.seen & entry.bit)) {
      path.seen |= entry.bit;
      path.add({ kind: 'line' }, line);
    }
    const isLast = index === statements.length - 1;
    const drawn = isSteeringAssignment(reader, statement)
      ? reading.evaluate(reader, statement.value, scope)
      : undefined;
    if (drawn === undefined) value = run(reader, statement, scope, wanted && isLast);
    else assign(reader, (statement as Of<'assign'>).target, (value = drawn), scope);
    reader.line = line;
    if (!reader.path.isDead) {
      if (entry) lines.leave(entry, clock, reader.path.clock);
    } else if (reader.endlessLoops > endlessLoops) {
      if (entry) entry.isEndless = true;
      if (!isLast) reader.afterEndless.set(statements[index + 1]!, line);
    }
    // Following each value apart keeps what depends on it in step: `sleep t; sleep 1 - t` takes exactly 1.
    if (drawn instanceof OneOf && !isLast && reader.splits * drawn.options.length <= BUDGET.splits) {
      const each = drawn.options.map((option) => (): Value => {
        assign(reader, (statement as Of<'assign'>).target, option, scope);
        return sequence(reader, statements.slice(index + 1), scope, wanted);
      });
      reader.splits *= each.length;
      value = reader.branch(drawn.byChance, each);
      reader.splits /= each.length;
      break;
    }
  }
  return value;
}

export const body = (reader: Reader, node: Syntax.Node | null, scope: Scope, wanted: boolean): Value =>
  node ? sequence(reader, asSequence(node).statements, scope, wanted) : null;

export function decide(reader: Reader, condition: Syntax.Node, scope: Scope, yes: () => Value, no: () => Value): Value {
  return reader.decide(reader.reading.evaluate(reader, condition, scope), yes, no);
}

export function whileLoop(reader: Reader, node: Of<'while'>, outer: Scope): Value {
  const exits = new Exits(reader);
  const test = (): Value =>
    decide(
      reader,
      node.condition,
      outer,
      () => null,
      () => {
        reader.jump(exits, null);
        return null;
      },
    );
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
  eachOf(reader, node, elementsOf(reader, reader.reading.evaluate(reader, node.collection, outer)), (item) => {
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

export function rescuing(reader: Reader, node: Of<'begin'>, scope: Scope, wanted: boolean): Value {
  const { rescuer, facts } = reader;
  if (node.ensure && facts.timed.has(node.ensure)) return reader.giveUp();
  const raised = new Exits(reader);
  const tried = (): Value => {
    if (node.rescues.length > 0) reader.rescuer = raised;
    const value = body(reader, node.body, scope, wanted);
    reader.rescuer = rescuer;
    return node.otherwise ? body(reader, node.otherwise, scope, wanted) : value;
  };
  // An error may strike anywhere in the body, so a handler starts after any part of its time.
  const failed = (): Value => {
    if (facts.timed.has(node.body)) addSleep(reader, OPEN_SLEEP);
    reader.land(raised, null);
    const handlers = node.rescues.map((handler) => (): Value => {
      if (handler.target) assign(reader, handler.target, UNKNOWN, scope);
      return body(reader, handler.body, scope, wanted);
    });
    return reader.branch(false, handlers);
  };
  const value = reader.branch(false, node.rescues.length > 0 ? [tried, failed] : [tried]);
  body(reader, node.ensure, scope, false);
  return value;
}
