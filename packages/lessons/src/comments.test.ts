import { expect, test } from 'vitest';
import { SHELF, withCommentsSaid } from './index.ts';

test('only the comments of a piece are translated, and each stays on its line', () => {
  const { code } = SHELF.find(({ id }) => id === 'bhangra');
  const said = withCommentsSaid(code, () => 'Longo,\n\u2066curto\u2069.');
  expect(said).toBe(code.replace('Long, short, long, short: that is the bounce.', 'Longo, curto.'));
  expect(said).toContain('# Longo, curto.');
});
