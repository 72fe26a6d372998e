import { analyse } from '@tutti/sessions';
import { expect, test } from 'vitest';
import { parser } from '../../../../../packages/lang/src/room/test/harness.ts';
import { compose } from './compose.ts';

test.each(['beat', 'tune', 'robot', 'ghost', 'rocket'])(
  'a %s is short, has no mistake, and differs between pupils',
  (mood) => {
    let seed = 1;
    const chance = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
    const programs = new Set(Array.from({ length: 30 }, () => compose(mood, chance)));
    expect(programs.size).toBeGreaterThan(8);
    for (const source of programs) {
      const { diagnostics, length } = analyse(parser, source, {});
      expect(diagnostics).toEqual([]);
      expect(length.max).toBeLessThanOrEqual(1);
      expect(source.trim().split('\n').length).toBeLessThanOrEqual(8);
    }
  },
);
