import { expect, test } from 'vitest';
import { NameHider, titleOnShow } from '../src/index.ts';

test.each([
  ['rain', 'rain'],
  ['Ana’s big storm', 'Big storm'],
  ['Rain by Kit Marlowe', 'Rain'],
  ['Rain - Ana Silva', 'Rain'],
  ['Rain (Ana and Ben)', 'Rain'],
  ['A song for Ben', 'A song for someone'],
  ['Ana and the wolves', 'The wolves'],
  ['Happy birthday Ben!', 'Happy birthday!'],
  ['Ana & Ben 2', 'Entry 7'],
])('%s is shown as %s', (title, shown) => {
  expect(titleOnShow(new NameHider(['Ana Silva', 'Ben']).inTitle(title), 7).title).toBe(shown);
});
