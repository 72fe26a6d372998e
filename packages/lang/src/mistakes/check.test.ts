import { messageIdOf } from '@tutti/words';
import { expect, test } from 'vitest';
import { checkProgram, FUNCTIONS, trace } from '../index.ts';
import { parser } from '../ruby/test/run.ts';
import { applyFix } from './finding.ts';
import { MISTAKES } from './test/cases.ts';

const check = (text: string) => checkProgram(parser, text).diagnostics;

test.each(MISTAKES)('%j is %s', (typed, code, marked, fixed) => {
  for (const text of [typed, `${typed}\n`, `# Zoë 🎵 "(\r\n${typed.replaceAll('\n', '\r\n')}`]) {
    const [first, ...others] = check(text);
    expect([first?.code, first && text.slice(first.from, first.to), others]).toEqual([code, marked, []]);
    const mended = first!.fix && applyFix(text, first!.fix);
    expect(mended?.replace(/^# Zoë 🎵 "\(\r\n|\r/g, '').trimEnd()).toBe(fixed?.trimEnd());
    if (mended !== undefined) expect(check(mended)).toEqual([]);
  }
});

test('a diagnostic has its line, column and words', () => {
  expect(check('play 60\nsleep 0,25')).toEqual([
    {
      code: 'decimal-comma',
      severity: 'error',
      line: 2,
      column: 7,
      from: 14,
      to: 18,
      message: 'Use a point in a number, not a comma: write 0.25.',
      messageId: messageIdOf('Use a point in a number, not a comma: write {mended}.'),
      values: { mended: '0.25' },
      fix: { from: 14, to: 18, insert: '0.25' },
    },
  ]);
});

test('several slips are mended one tap at a time', () => {
  let text = 'live_loop :a\n  Play 60 amp: 2\n  sleep .5\n  sample bd_haus, rat: 2\nend\n';
  for (let taps = 0; taps < 6; taps++) text = applyFix(text, check(text)[0]!.fix!);
  expect(text).toBe('live_loop :a do\n  play 60, amp: 2\n  sleep 0.5\n  sample :bd_haus, rate: 2\nend\n');
});

test.each([
  ['slep 1', 'error'],
  ['live_loop :a do\n  2.times { slep 1 }\nend', 'error'],
  ['define :unused do\n  slep 1\nend', 'warning'],
  ['slep 1 if one_in(2)', 'warning'],
  ['live_loop :a do\n  stop\n  slep 1\nend', 'warning'],
  ['begin\n  slep 1\nrescue\nend', 'warning'],
  ['sample :bd_house', 'warning'],
  ['play 440', 'info'],
  ['play 440\nsample :bd_house', 'warning'],
])('%j is only an error if it is sure to stop a thread', (text, severity) => {
  expect(check(text).map((diagnostic) => diagnostic.severity)).toEqual([severity]);
});

test.each([
  'comment do\n  slep 1\nend',
  'live_loop :a do\n  later\nend\ndefine(:later) { sleep 1 }',
  '%i[a b].each { |name| define(name) { play 60 } }\na',
  'def sleep(a, b) = 1\nsleep 0,25',
  'P = Struct.new(:pitch)\nplay P.new(60).pitch',
  'include Math\nplay 60 + sin(PI)',
  'puts defined?(nothing), "“quoted”" # it’s fine',
  'use_arg_checks false\nplay 60, pan: 3',
  'play 60, :amp, 2\nplay scale(:minor).first + 7 / 2',
  'if one_in(2)\n  live_loop(:a) { sleep 1 }\nelse\n  live_loop(:a) { sleep 2 }\nend',
  'play_pattern_timed [60, 62], [1,2]',
  'define(:root) { :c4 }\nplay root\nputs [1].map { chord(:c4, :major) }',
  'notes = ring(60, 62)\n2.times { play notes.tick; play notes.tick; sleep [1, 2].tick(:rest) }',
  'define(:a) { play 60 }\n[:a].each { |name| send name }',
  'constructor = :__proto__\nlive_loop(constructor) { sleep 1 }',
])('%j has no mistake', (text) => expect(check(text)).toEqual([]));

test.each(['sleep 0,25', 'play60', 'use_synth saw', 'puts “hi”', 'play 60, 64'])(
  'running %j gives the words and fix of the editor',
  (text) => {
    const [{ code, message, fix }] = check(text);
    const [error] = [...trace({ parser, parts: [{ id: 'a', source: text }], seconds: 1 })].flat();
    expect(error).toMatchObject({ kind: 'error', code, message, fix });
  },
);

test('no example in the help has a mistake', () => {
  const flagged = FUNCTIONS.filter(({ refused, example }) => !refused && check(example).length).map(({ example }) => [
    example,
    check(example)[0]!.message,
  ]);
  expect(flagged).toEqual([]);
});
