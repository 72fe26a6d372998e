import { expect, test } from 'vitest';
import { dealBands } from './bands.ts';

const sizes = (bands) => [...new Set(bands)].map((band) => bands.filter((other) => other === band).length);

test.each([
  [6, 2, [2, 2, 2]],
  [7, 2, [3, 2, 2]],
  [11, 4, [4, 4, 3]],
  [9, 4, [5, 4]],
  [2, 5, [2]],
  [0, 2, []],
])('%d pupils in bands of %d make %j', (pupils, size, expected) => {
  expect(sizes(dealBands(pupils, size))).toEqual(expected);
});
