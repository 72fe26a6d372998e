import { msg, phrase, sentences, type Message } from '@tutti/words';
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
  verbatim,
  type Call,
  type Value,
} from '../../ruby/index.ts';
import { builtin, type Entry } from '../base/entry.ts';
import { shortened } from '../base/unknown-name.ts';

export const AssertionErrorClass = new RClass('AssertionError', Core.StandardError);

function failure(call: Call, problem: Message, note?: Value): RubyError {
  const words = sentences(problem, note !== undefined && note !== null && verbatim(toText(call, note)));
  return new RubyError(AssertionErrorClass, words, { code: 'assertion' });
}

const shown = (call: Call, value: Value): string => shortened(inspect(call, value));
const note = optional(anyValue('message'));
const someClass = param('class', msg('a class', undefined, 'in a program'), (value) =>
  value instanceof RClass ? value : undefined,
);

const comparison = (
  name: string,
  summary: string,
  problem: (name: string, first: string, second: string) => Message,
  example: string,
  holds: (call: Call, a: Value, b: Value) => boolean,
): Entry =>
  builtin({
    name,
    summary,
    example: `${name} ${example}`,
    effects: ['ends'],
    params: [anyValue('first'), anyValue('second'), note],
    run: (call, a, b, message) => {
      if (!holds(call, a, b)) throw failure(call, problem(call.name, shown(call, a), shown(call, b)), message);
      return a;
    },
  });

const truth = (name: string, wanted: boolean, example: string): Entry =>
  builtin({
    name,
    summary: wanted
      ? phrase('Stops with an error unless something is true.')
      : phrase('Stops with an error unless something is false.'),
    example: `${name} ${example}`,
    effects: ['ends'],
    params: [anyValue('value'), note],
    run: (call, value, message) => {
      if (isTruthy(value) !== wanted)
        throw failure(
          call,
          msg('{name} failed: it was given {value}.', { name: call.name, value: shown(call, value) }),
          message,
        );
      return value;
    },
  });

export const assertFunctions: Entry[] = [
  truth('assert', true, '2 > 1'),
  truth('assert_not', false, '1 > 2'),
  comparison(
    'assert_equal',
    phrase('Stops with an error unless two values are equal.'),
    (name, first, second) => msg('{name} failed: {first} and {second} are not equal.', { name, first, second }),
    'note(:c4), 60',
    equal,
  ),
  comparison(
    'assert_not_equal',
    phrase('Stops with an error unless two values are different.'),
    (name, first, second) => msg('{name} failed: {first} and {second} are not different.', { name, first, second }),
    '1, 2',
    (call, a, b) => !equal(call, a, b),
  ),
  comparison(
    'assert_similar',
    phrase('Stops with an error unless two values are nearly equal.'),
    (name, first, second) => msg('{name} failed: {first} and {second} are not nearly equal.', { name, first, second }),
    '0.1 + 0.2, 0.3',
    (call, a, b) =>
      isNumeric(a) && isNumeric(b) ? Math.round(toFloat(a) * 1e5) === Math.round(toFloat(b) * 1e5) : equal(call, a, b),
  ),
  builtin({
    name: 'assert_inherited',
    summary: phrase('Stops with an error unless a value is of a class.'),
    example: 'assert_inherited 60, Numeric',
    effects: ['ends'],
    params: [anyValue('value'), optional(someClass)],
    run: (call, value, cls = Core.Object) => {
      if (!call.runtime.isA(value, cls))
        throw failure(
          call,
          msg('{name} failed: {value} is not a {className}.', {
            name: call.name,
            value: shown(call, value),
            className: cls.name,
          }),
        );
      return value;
    },
  }),
  builtin({
    name: 'assert_error',
    summary: phrase('Stops with an error unless its block has one.'),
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
        throw failure(
          call,
          msg('{name} failed: its block had a {found}, not a {wanted}.', {
            name: call.name,
            found: error.cls.name,
            wanted: cls.name,
          }),
        );
      }
      throw failure(call, msg('{name} failed: its block had no error.', { name: call.name }));
    },
  }),
];
