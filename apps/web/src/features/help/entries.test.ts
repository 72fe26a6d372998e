import { FUNCTIONS, perform, TILE_EXAMPLES } from '@tutti/lang';
import { analyse } from '@tutti/sessions';
import { expect, test } from 'vitest';
import { parser } from '../../../../../packages/lang/src/room/test/harness.ts';
import { find } from '../../base/words/find.ts';
import { FUNCTION_WORDS, HOW_TO } from './answers.ts';
import { entriesOn, shelvesOf } from './entries.ts';

const entries = entriesOn(shelvesOf({ functions: FUNCTIONS, examples: TILE_EXAMPLES }));

test.each([
  ['faster', 'Go faster or slower'],
  ['How do I make it louder?', 'Make it louder or quieter'],
  ['drum', 'Make a drum beat'],
  ['repeating', 'Repeat something'],
  ['backwerds', 'Play it backwards'],
  ['what is a pass', 'A pass'],
  ['blue numbers', 'The blue numbers'],
  ['no sound', 'I cannot hear anything'],
  ['save', 'Keep my work'],
  ['turn it off', 'Stop the music'],
  ['play', 'play note'],
  ['use_bp', 'use_bpm bpm'],
])('%s finds first: %s', (query, title) => {
  expect(find(query, entries)[0].title).toBe(title);
});

test('the children’s words are for functions that exist', () => {
  expect(FUNCTIONS.map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(FUNCTION_WORDS)));
});

test.each(HOW_TO.filter(({ example }) => example))(
  'the code of "$title" has no mistake, and sounds',
  ({ example: code }) => {
    expect(analyse(parser, code, {}).diagnostics).toEqual([]);
    const kinds = perform({ parser, parts: [{ id: 'help', source: code }], seconds: 5 }).map(({ kind }) => kind);
    expect(kinds.filter((kind) => kind === 'synth' || kind === 'sample')).not.toEqual([]);
    expect(kinds).not.toContain('error');
  },
);
