import { FUNCTIONS } from '@tutti/lang';
import { expect, test } from 'vitest';
import documented from './function-names.json';

test('every function that Sonic Pi 4.5.1 documents has one entry', () => {
  const names = FUNCTIONS.map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(documented));
  expect(new Set(names).size).toBe(names.length);
});
