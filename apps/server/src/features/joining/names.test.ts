import { isSecret } from '@tutti/classroom';
import { expect, test } from 'vitest';
import { plainJoinCode } from '../../base/helpers/codes.ts';
import { mayBeTaken, pupilsCalled } from './names.ts';

const pupils = ['Lucía', 'أحمد', 'Ana S'].map((name) => ({ name, formerNames: [], hasSecret: false }));

test.each([
  ['lucia', ['Lucía']],
  ['احمد', ['أحمد']],
  ['Ana', ['Ana S']],
  ['Lucie', []],
])('somebody who types %s may be %j', (typed, names) => {
  expect(pupilsCalled(typed, pupils).map(({ name }) => name)).toEqual(names);
  expect(mayBeTaken(typed, pupils)).toBe(names.length > 0);
});

test('a code or a secret can be typed in Arabic or Persian digits', () => {
  expect(plainJoinCode('bxcp-k٦x۹')).toBe('BXCPK6X9');
  expect(isSecret('٤٨٢ ١٩٣ ٠٥٥ ٢١٧')).toBe(true);
});
