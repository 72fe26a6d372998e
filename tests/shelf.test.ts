import { perform } from '@tutti/lang';
import { isSoundEvent } from '@tutti/protocol';
import { analyse } from '@tutti/sessions';
import { describe, expect, test } from 'vitest';
import { decibels, open, peak, play, rms } from '../packages/audio/test/harness.ts';
import { parser } from '../packages/lang/src/room/test/harness.ts';
import { SHELF } from '@tutti/lessons';

const eventsOf = (source, seconds) => perform({ parser, parts: [{ id: 'shelf', source }], seconds });

test('there are a dozen pieces, each in its own style', () => {
  expect(new Set(SHELF.map(({ style }) => style)).size).toBe(12);
});

describe.each(SHELF)('$title', ({ code, idea }) => {
  test('it gets no remark, and plays for a minute without a warning', () => {
    expect(analyse(parser, code, {})).toMatchObject({ verdict: 'ok', diagnostics: [] });
    const events = eventsOf(code, 60);
    expect(events.filter(({ diagnostic }) => diagnostic)).toEqual([]);
    expect(events.at(-1).t).toBeGreaterThan(58);
  });

  test('its idea names code that it has', () => {
    const named = idea.split('`').filter((_, index) => index % 2 === 1);
    expect(named.length === 0 ? code.includes('bools') : named.some((text) => code.includes(text))).toBe(true);
  });

  test('it is about as loud as the others, and does not clip', { tags: 'slow' }, async () => {
    const { renderer, problems } = await open();
    const { left, right } = await play(renderer, eventsOf(code, 16).filter(isSoundEvent), 16);
    expect(problems).toEqual([]);
    expect(Math.max(peak(left), peak(right))).toBeLessThan(0.95);
    expect(decibels(rms(left))).toBeGreaterThan(-20);
    expect(decibels(rms(left))).toBeLessThan(-14);
  });
});
