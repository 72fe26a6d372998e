import { expect, test } from 'vitest';
import { LONGEST_PROGRAM, walk } from '../index.ts';
import { parser, run } from '../ruby/test/run.ts';

function found(text: string, kind: string) {
  const texts: string[] = [];
  walk(parser.parse(text).tree!, (node) => void (node.kind === kind && texts.push(text.slice(node.from, node.to))));
  return texts;
}

const problem = (text: string) => parser.parse(text).problems?.[0];

test('ranges count UTF-16 units', () => {
  expect(found('# Zoë 🎵\nputs "é🎵", :ü; play 60', 'call')).toEqual(['puts "é🎵", :ü', 'play 60']);
});

test('a list function may have its bracket first, and keeps its place in the text', () => {
  const text = 'play (ring 1,\n 2).tick, amp: ( line\n 0, 1).look';
  expect(found(text, 'call').slice(1)).toEqual([
    '(ring 1,\n 2).tick',
    '(ring 1,\n 2)',
    '( line\n 0, 1).look',
    '( line\n 0, 1)',
  ]);
});

test('a bracket stays where it is in text, in a comment, and where only that is Ruby', () => {
  const ring = 'def ring(*items) = items\n';
  expect(run(`${ring}p "(ring 1)", (ring 1, 2) # (ring\np [Array(ring 3), 4]`).printed).toEqual([
    '"(ring 1)"',
    '[1, 2]',
    '[[3], 4]',
  ]);
});

test('whole numbers of every size and base are read exactly', () => {
  expect(
    run('p 3000000000, -2147483648, 9007199254740993, 0xffff_ffff_ff, -0b101, 0o17, 017, 0d90, 30000000000.5r').printed,
  ).toEqual('3000000000 -2147483648 9007199254740993 1099511627775 -5 15 15 90 (60000000001/2)'.split(' '));
});

test('odd spaces, line ends and control characters neither stop nor hide code', () => {
  expect(run('\ufeffp\u00a01\rp 2\r\n\0p 3\n\x1ap 4').printed).toEqual(['1', '2', '3', '4']);
  expect(run('# encoding: ascii\np "é".size').printed).toEqual(['1']);
});

test.each([
  ['x = `ls`', '`ls`'],
  ['p 2i', '2i'],
  ['p 1 if (a == 1)..(a == 2)', '(a == 1)..(a == 2)'],
  ['END { 1 }', 'END { 1 }'],
  ['undef play', 'undef play'],
  ['p __FILE__', '__FILE__'],
])('syntax that is not run is named: %s', (text, marked) => {
  const { type, from, to } = problem(text)!;
  expect([type, text.slice(from, to)]).toEqual(['unsupported', marked]);
});

test.each([
  ['brackets', (n) => `${'('.repeat(n)}1${')'.repeat(n)}`],
  ['blocks', (n) => `${'a do\n'.repeat(n)}${'end\n'.repeat(n)}`],
  ['sums', (n) => `1${' + 1'.repeat(n)}`],
  ['signs', (n) => `${'!'.repeat(n)}1`],
  ['branches', (n) => `if a\n${'elsif a\n'.repeat(n)}end`],
])('deep %s are refused by name, and the parser still works afterwards', (_, nest) => {
  expect(problem(nest(80))).toBeUndefined();
  for (const depth of [400, 1000, 9000]) {
    expect(problem(nest(depth))?.type).toBe('too-deep');
    expect(run('[1].each do |n|\n  p n\nend').printed).toEqual(['1']);
  }
});

test.each([
  ['lines', '1\n'.repeat(20_001), '20,000 lines'],
  ['digits', '9'.repeat(290_000), '12,000'],
  ['hexadecimal digits', `0x${'f'.repeat(290_000)}`, '12,000'],
  ['long numbers', `${'9'.repeat(5000)}\n`.repeat(50), '12,000'],
  ['errors', ')'.repeat(290_000), 'too many pieces'],
  ['words', 'a;'.repeat(140_000), 'too many pieces'],
])('too many %s to read quickly are refused by name', (_, text, words) => {
  expect(problem(text)).toMatchObject({ type: 'too-long', message: expect.stringContaining(words) });
  expect(run('p 1').printed).toEqual(['1']);
});

test('5,000 full lines and 10,000 digits of pi are read', () => {
  expect(problem('play :c4, release: 0.5, amp: rrand(0.2, 0.4), cutoff: 80\n'.repeat(5000))).toBeUndefined();
  expect(run(`p "${'31415'.repeat(2000)}".size`).printed).toEqual(['10000']);
});

test('a key that is repeated 12,000 times has each value worked out', () => {
  expect(run(`n = 0\np({${'a:n+=1,'.repeat(12_000)}}[:a])`).printed).toEqual(['12000']);
});

test('a program at the size limit runs, and one past it is told the limit', () => {
  const text = 'p 1 #'.padEnd(LONGEST_PROGRAM, '-');
  expect(run(text).printed).toEqual(['1']);
  expect(problem(`${text}-`)?.message).toContain('300,000');
});
