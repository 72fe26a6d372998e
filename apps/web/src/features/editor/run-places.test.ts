import { Text } from '@codemirror/state';
import { expect, test } from 'vitest';
import { Places } from './run-places.ts';

const source = 'play 60\nslep 1\nplay 62';
const mistake = { from: 8, to: 12, line: 2, column: 1, fix: { from: 8, to: 12, insert: 'sleep' } };
const text = (string) => Text.of(string.split('\n'));

test.each([
  ['lines are added above', 'sleep 2\nplay 6\nplay 60\nslep 1\nplay 62', 4, 1],
  ['lines are removed around it', 'slep 1', 1, 1],
  ['it is indented into a loop', 'loop do\n  play 60\n  slep 1\n  play 62\nend', 3, 3],
  ['its own line changes after it', 'play 60\nslep 0.5\nplay 62', 2, 1],
])('a mark and its fix follow when %s', (_, now, line, column) => {
  const moved = new Places(source).diagnostic(mistake, text(now));
  expect(moved).toMatchObject({ line, column });
  expect([now.slice(moved.from, moved.to), now.slice(moved.fix.from, moved.fix.to)]).toEqual(['slep', 'slep']);
  expect(new Places(source).line(2, text(now))).toBe(text(now).line(line).from);
});

test('a mark goes once what it points at is edited or deleted', () => {
  for (const now of ['play 60\nsleep 1\nplay 62', 'play 60\nplay 62', '']) {
    expect(new Places(source).diagnostic(mistake, text(now))).toBeUndefined();
  }
  expect(new Places(source).line(2, text('play 60\nplay 62'))).toBeUndefined();
});
