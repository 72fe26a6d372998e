import {
  anyValue,
  Core,
  equal,
  inspect,
  invoke,
  isNumeric,
  isTruthy,
  optional,
  param,
  RClass,
  requireBlock,
  RubyError,
  toFloat,
  toText,
  type Call,
  type Value,
} from '../../ruby/index.ts';
import { builtin, type Entry } from '../base/entry.ts';
import { shortened } from '../base/unknown-name.ts';

export const AssertionErrorClass = new RClass('AssertionError', Core.StandardError);

function failure(call: Call, problem: string, note?: Value): RubyError {
  const more = note === undefined || note === null ? '' : ` ${toText(call, note)}`;
  return new RubyError(AssertionErrorClass, `${call.name} failed: ${problem}.${more}`, { code: 'assertion' });
}

const shown = (call: Call, value: Value): string => shortened(inspect(call, value));
const note = optional(anyValue('message'));
const someClass = param('class', 'a class', (value) => (value instanceof RClass ? value : undefined));

const comparison = (
  name: string,
  wanted: string,
  example: string,
  holds: (call: Call, a: Value, b: Value) => boolean,
): Entry =>
  builtin({
    name,
    summary: `Stops with an error unless two values are ${wanted}.`,
    example: `${name} ${example}`,
    effects: ['ends'],
    params: [anyValue('first'), anyValue('second'), note],
    run: (call, a, b, message) => {
      if (!holds(call, a, b)) throw failure(call, `${shown(call, a)} and ${shown(call, b)} are not ${wanted}`, message);
      return a;
    },
  });

const truth = (name: string, wanted: boolean, example: string): Entry =>
  builtin({
    name,
    summary: `Stops with an error unless something is ${wanted}.`,
    example: `${name} ${example}`,
    effects: ['ends'],
    params: [anyValue('value'), note],
    run: (call, value, message) => {
      if (isTruthy(value) !== wanted) throw failure(call, `it was given ${shown(call, value)}`, message);
      return value;
    },
  });

export const assertFunctions: Entry[] = [
  truth('assert', true, '2 > 1'),
  truth('assert_not', false, '1 > 2'),
  comparison('assert_equal', 'equal', 'note(:c4), 60', equal),
  comparison('assert_not_equal', 'different', '1, 2', (call, a, b) => !equal(call, a, b)),
  comparison('assert_similar', 'nearly equal', '0.1 + 0.2, 0.3', (call, a, b) =>
    isNumeric(a) && isNumeric(b) ? Math.round(toFloat(a) * 1e5) === Math.round(toFloat(b) * 1e5) : equal(call, a, b),
  ),
  builtin({
    name: 'assert_inherited',
    summary: 'Stops with an error unless a value is of a class.',
    example: 'assert_inherited 60, Numeric',
    effects: ['ends'],
    params: [anyValue('value'), optional(someClass)],
    run: (call, value, cls = Core.Object) => {
      if (!call.runtime.isA(value, cls)) throw failure(call, `${shown(call, value)} is not a ${cls.name}`);
      return value;
    },
  }),
  builtin({
    name: 'assert_error',
    summary: 'Stops with an error unless its block has one.',
    example: 'assert_error do\n  play :h9\nend',
    effects: ['ends', 'runsBlock'],
    params: [optional(someClass)],
    block: true,
    *run(call, cls = Core.Exception) {
      const block = requireBlock(call);
      try {
        yield invoke(block);
      } catch (error) {
        if (!(error instanceof RubyError)) throw error;
        if (error.cls.descendsFrom(cls)) return null;
        throw failure(call, `its block had a ${error.cls.name}, not a ${cls.name}`);
      }
      throw failure(call, 'its block had no error');
    },
  }),
];
