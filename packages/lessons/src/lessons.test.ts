import { checkProgram } from '@tutti/lang';
import { describe, expect, test } from 'vitest';
import { parser } from '../../lang/src/room/test/harness.ts';
import { LESSONS, mark } from './index.ts';

const lesson = (id) => LESSONS.find((candidate) => candidate.id === id);

test('there are ten lessons, each with its own id', () => {
  expect(new Set(LESSONS.map(({ id }) => id)).size).toBe(10);
});

describe.each(LESSONS)('$title', (each) => {
  test('its code runs, and leaves the task to be done', () => {
    expect(checkProgram(parser, each.code).diagnostics).toEqual([]);
    expect(mark(parser, each, each.code)).toMatchObject({ done: false, error: undefined });
  });

  test('its answer meets every goal, and an empty part none', () => {
    expect(mark(parser, each, each.answer)).toEqual({ done: true, met: each.goals.map(() => true), error: undefined });
    expect(mark(parser, each, '').met).not.toContain(true);
  });
});

test.each([
  ['first-note', 'play [:c6, :c3]', true],
  ['first-note', 'play 80\nsleep 1\nplay 40', false],
  ['first-note', '# play 80\n# play 40', false],
  ['loops', 'live_loop(:a) { play 60; sleep 1 }\nlive_loop(:b) { play 64; sleep 1 }', false],
  ['functions', `${lesson('functions').code}3.times { riff 57 }`, false],
  ['deadlock', lesson('deadlock').code.replace(/ *sync.*\n/g, ''), false],
  ['tiles', lesson('tiles').answer.replace('co(tile(:b3, 0.5))', 'tile(:b3, 0.5)'), false],
])('in %s, %j is done: %s', (id, source, done) => {
  expect(mark(parser, lesson(id), source).done).toBe(done);
});

test('a program that meets the goals and then fails is not done, and its error is given', () => {
  const { done, error } = mark(parser, lesson('first-note'), 'play 80\nplay 40\nslep 1');
  expect([done, error.line]).toEqual([false, 3]);
});
