import { perform } from '@tutti/lang';
import { describe, expect, test } from 'vitest';
import { parser } from '../../lang/src/room/test/harness.ts';
import { checksOfTask, factsOfProgram, marksFor, SCALES } from '../src/index.ts';

const marks = (check, source, options?) => marksFor(checksOfTask([check]), factsOfProgram(parser, source, options));
const C_MAJOR = { kind: 'scale', tonic: 'C', scale: 'major' };
const RING = 'live_loop(:a) { sync :b; play 60; sleep 1; cue :c }\nlive_loop(:d) { sync :c; sleep 1; cue :b }\nplay 50';

describe.each([
  [
    { kind: 'loop' },
    [
      '4.times { play 60; sleep 1 }',
      'live_loop :a do\n play 60\n sleep 1\nend',
      'loop do\n play 60\n sleep 1\nend',
      'i = 0\nwhile i < 3\n play 60\n sleep 1\n i += 1\nend',
      'define(:hit) { play 60; sleep 1 }\n[1, 2].each { hit }',
    ],
    [
      'play 60\nsleep 1\nplay 60',
      '# 4.times do\nplay 60',
      '1.times { play 60 }',
      '4.times { sleep 1 }\nplay 60',
      'define(:unused) { 4.times { play 60; sleep 1 } }\nplay_pattern [60, 62]',
    ],
  ],
  [
    { kind: 'function' },
    ['define(:riff) { play 60 }\nriff', 'def up(n)\n n + 12\nend\nplay up(60)'],
    ['define(:riff) { play 60 }\nplay 62', 'define(:riff) { }\nriff\nplay 62', 'play 60 # define'],
  ],
  [
    { kind: 'chance' },
    [
      'play rrand_i(50, 80)',
      'use_random_seed 4\nplay scale(:c4, :major).choose',
      '9.times { play 60 if one_in(2); sleep 1 }',
    ],
    ['play 60', 'x = rand\nplay 60', 'play [60].choose'],
  ],
  [
    C_MAJOR,
    ['play_pattern [:c4, :e5, :b2]', 'play chord(:g3, :major)\nsample :bd_haus\nsynth :noise, note: 61'],
    ['play :c4\nplay :fs4', 'sample :bd_haus', 'use_transpose 1\nplay :c4', 'play 60.5'],
  ],
  [{ kind: 'noDeadlock' }, ['live_loop(:a) { sync :bar; play 60 }'], [RING, 'play 60\nsync :never']],
  [{ kind: 'shortest', seconds: 4 }, ['play 60\nsleep 4', 'loop { play 60; sleep 1 }'], ['play 60\nsleep 3.9']],
  [{ kind: 'longest', seconds: 4 }, ['play 60\nsleep 4'], ['play 60\nsleep 4.1', 'loop { play 60; sleep 1 }']],
  [
    { kind: 'sounds', count: 2 },
    ['play 60\nsample :bd_haus'],
    ['play 60\nplay 70', 'play 60\nsample :bd_haus if false'],
  ],
])('%j', (check, passing, failing) => {
  test.each(passing)('passes %j', (source) => expect(marks(check, source)).toMatchObject({ done: true }));
  test.each([...failing, '', 'play 60,,'])('fails %j', (source) => expect(marks(check, source).done).toBe(false));
});

test('a check says what it found', () => {
  expect(marks(C_MAJOR, 'play 60\nplay 61').found[1]).toBe('Line 2 plays 61, which is not in it.');
  expect(marks({ kind: 'noDeadlock' }, RING).found[1]).toBe('Line 1 can wait for ever.');
});

test('a length is measured at the tempo of the room', () => {
  expect(marks({ kind: 'longest', seconds: 4 }, 'play 60\nsleep 8', { bpm: 120 }).done).toBe(true);
});

test.each(Object.entries(SCALES))("the steps of %s are the language's own", (name, { steps }) => {
  const events = perform({ parser, parts: [{ id: 'a', source: `play scale(60, :${name})` }], seconds: 1 });
  expect(events.map(({ opts }) => opts.note - 60)).toEqual([...steps, 12]);
});
