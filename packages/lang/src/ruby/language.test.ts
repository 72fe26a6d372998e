import { expect, test } from 'vitest';
import { randomPrograms } from './test/programs.ts';
import recorded from './test/recorded.json';
import { run } from './test/run.ts';

const outcome = (text: string, options = {}) => {
  const { printed, error } = run(text, options);
  return [...printed, ...(error ? [`!${error.cls.name}`] : [])].join('\n');
};

// Each value is what Ruby 3.1.2 gave: the result's `inspect`, or `!` and the class of its error.
test.each(Object.entries(recorded))('as Ruby does: %s', (code, expected) => {
  expect(outcome(`p((${code}))`)).toBe(expected);
});

test('the size of the time slices changes neither what a program does nor its steps', () => {
  let lines = 0;
  for (const program of randomPrograms(1, 100)) {
    const whole = run(program);
    expect(whole.error).toBeUndefined();
    for (const slice of [1, 37]) expect(run(program, { slice })).toEqual(whole);
    lines += whole.printed.length;
  }
  expect(lines).toBeGreaterThan(300);
});

test.each([
  ['p((ring 1, 2).first)', 'def ring(*items) = items', '1'],
  ['D = Data.define(:a, :b) { def initialize(a:, b: 5) = super }; p D.new(1).with(a: 2)', '', '#<data D a=2, b=5>'],
  ['p [1, 2].map { it * 2 }', '', '[2, 4]'],
  ['p Time.now.usec, (Time.now + 61).strftime("%H:%M:%S")', '', '0\n"12:01:01"'],
])('beyond Ruby 3.1: %s', (code, prelude, expected) => {
  expect(outcome(`${prelude}\n${code}`)).toBe(expected);
});

test.each([
  ['melody = 1\nmelodie + 1', 'Tutti does not know melodie. Did you mean melody?', 'melodie', 'melody'],
  ['[1]\n  .revrse', 'Tutti does not know .revrse. Did you mean .reverse?', 'revrse', 'reverse'],
  ['[1].upcase', 'You cannot use upcase on a list.', 'upcase', undefined],
  ['x = [][0] * 2', 'You cannot use * on nil (nothing). Is a value missing, or a list too short?', '*', undefined],
  [
    'x = "bar " + 4',
    'Text can only be joined to more text, not to a whole number. Put .to_s after it.',
    '"bar " + 4',
    undefined,
  ],
  ['def f(a) = a\nf(1, 2) do\nend', 'f takes 1 value, but it was given 2.', 'f(1, 2)', undefined],
  ['[0].each do |n|\n  4 / n\nend', 'A number cannot be divided by 0.', '4 / n', undefined],
  [
    'class L < Array; end',
    'A class that builds on Array is Ruby that Tutti does not run.',
    'class L < Array; end',
    undefined,
  ],
])('an error says what and where: %s', (text, message, marked, insert) => {
  const diagnostic = run(text).error!.toDiagnostic();
  expect([diagnostic.message, text.slice(diagnostic.from, diagnostic.to), diagnostic.fix?.insert]).toEqual([
    message,
    marked,
    insert,
  ]);
});

test.each([
  'File.read("a")',
  'system("ls")',
  'eval("1")',
  '1.instance_eval("1")',
  'require "socket"',
  'Kernel.open("a")',
  'send(:exec, "ls")',
  'Object.const_get(:ENV)',
])('the machine is out of reach: %s', (text) => expect(run(text).error?.code).toMatch(/^(not-allowed|unsupported)$/));
