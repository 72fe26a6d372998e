import { expect, test } from 'vitest';
import { checkProgram, TILE_EXAMPLES } from '../../index.ts';
import { parser, traced } from '../../room/test/harness.ts';

const input = [
  [0, 60, true],
  [0.5, 60, false],
  [1, 'a', true],
  [2, 64, true],
  [3, 64, false],
].map(([t, key, down]) => ({ t, key, down }));

/** The first sounds of each, as "beat:note". */
const OPENINGS = {
  'A tune with a pick-up':
    '0:55 0.5:57 1:bd_haus 1:60 2:drum_cymbal_closed 2:64 3:bd_haus 3:62 4:drum_cymbal_closed 4:55',
  'A canon': '0:62 1:64 2:74 2:66 2.5:67 3:76 3:69 4:50 4:78 4:74',
  'Three against two': '0:bd_haus 0:elec_blip 0.67:elec_blip 1:bd_haus 1.33:elec_blip 2:bd_haus 2:elec_blip',
  'An echo of your keys': '0:60 0.5:60 2:64 3:64',
  'An effect on a held button': '0:60 2:64 2.25:71 2.5:76',
};

test.each(TILE_EXAMPLES)('$title', ({ title, code }) => {
  expect(checkProgram(parser, code).diagnostics).toEqual([]);
  const events = traced(code, 30, { input, room: true });
  expect(events.filter(({ message }) => message)).toEqual([]);
  const bpm = Number(/use_bpm (\d+)/.exec(code)?.[1] ?? 60);
  const expected = OPENINGS[title].split(' ');
  const sounds = events
    .filter(({ kind }) => kind !== 'kill')
    .map(({ t, name, opts }) => `${Number(((t * bpm) / 60).toFixed(2))}:${opts.note ?? name}`);
  expect(sounds.slice(0, expected.length).sort()).toEqual(expected.sort());
});
