// What is flagged before Run: the cause of a wait, missed deadlines, and live functions that need the future.
import { describe, expect, test } from 'vitest';
import { cuedProgram } from './generate.ts';
import { brief, check, checkRoom, flagsOf, lines, live, mended } from './harness.ts';
import { compare, play } from './oracle.ts';

const storyOf = (source) => check(source).diagnostics.find(({ severity }) => severity === 'error').message;
const listener = live('a', 'sync :go', 'sleep 1');

describe('a story names the cause', () => {
  test.each([
    [lines('define :start do', 'cue :go', 'end') + listener, 'because nothing calls start'],
    [listener + lines('loop do', 'sleep 1', 'end', 'cue :go'), 'because the loop on line 5 above it never ends'],
    [`sync :go\n${live('a', 'cue :go', 'sleep 1')}`, 'because it only starts after this sync'],
  ])('%s', (source, cause) => expect(storyOf(source)).toContain(cause));

  test('`unknown` has a line and a reason', () => {
    const analysis = check(`${listener}run_code "cue :go"`);
    expect(analysis.unknown).toEqual({ line: 5, reason: 'it does not follow run_code' });
    expect(flagsOf(analysis)).toContain('info cannot-tell 5');
  });
});

describe('fixes', () => {
  const GRAVITY = ['ok', 'may-deadlock', 'deadlock', 'error'];

  test('a call and response is not offered the rule under which it gets stuck', () => {
    const source = live('a', 'cue :ask', 'sync :answer', 'sleep 1') + live('b', 'sync :ask', 'sleep 1', 'cue :answer');
    expect(check(source).diagnostics.map(({ fix }) => fix?.insert)).toEqual(['use_sync_rule :together\n']);
  });

  test('none makes a generated program worse, and the other rule is not mentioned beside an error', () => {
    let tried = 0;
    for (let seed = 0; seed < 120; seed++) {
      const source = cuedProgram(seed, seed % 2 === 0);
      const before = check(source);
      const hasError = before.diagnostics.some(({ severity }) => severity === 'error');
      expect(hasError && before.diagnostics.some(({ code }) => code === 'rule-differs')).toBe(false);
      for (const { fix } of before.diagnostics.filter(({ fix }) => fix && before.verdict !== 'unknown')) {
        const { verdict } = check(mended(source, fix));
        expect(GRAVITY.indexOf(verdict), source).toBeLessThanOrEqual(GRAVITY.indexOf(before.verdict));
        tried += 1;
      }
    }
    expect(tried).toBeGreaterThan(20);
  }, 60_000);
});

describe('deadlines', () => {
  test.each([
    ['play 60\nkernel_sleep 2\nplay 62', ['warning deadline 2']],
    [live('a', 'play 60', 'kernel_sleep 0.6', 'sleep 0.5'), ['error deadline 3']],
    [live('a', 'play 60', 'kernel_sleep 0.2', 'sleep 0.5'), []],
    ['sleep 4\ntime_warp -2 do\nplay 60\nend', ['warning deadline 2']],
    ['sleep 4\ntime_warp -0.25 do\nplay 60\nend', []],
    ['kernel_sleep 0.2 + rand\nplay 60', []],
    ['kernel_sleep 2 if one_in(2)\nplay 60', []],
  ])('%s', (source, flags) => {
    expect(flagsOf(check(source))).toEqual(flags);
    const isStopped = play({ a: source }, 32).events.some(({ kind }) => kind === 'error');
    expect(isStopped).toBe(flags.some((flag) => flag.startsWith('error')));
  });

  test("the room's own schedule-ahead time counts", () => {
    expect(flagsOf(check('kernel_sleep 0.8\nplay 62', { scheduleAhead: 1 }))).toEqual([]);
  });
});

describe('causality', () => {
  test.each([
    ['input.keys / 2', true],
    ['-1 + input.keys', true],
    ['co(input.keys)', true],
    ['input.keys.each_note { |note| co(note) }', true],
    ['input.keys * 2', false],
    ['re(input.keys) + 1 + input.keys', false],
    ['input.keys.map { |note| note + 12 }', false],
  ])('%s', (body, needsFuture) => {
    const source = lines('live_tiles :echo do |input|', body, 'end');
    expect(flagsOf(check(source))).toEqual(needsFuture ? ['error causality 1'] : []);
    expect(play({ a: source }, 16).events.some(({ diagnostic }) => diagnostic?.code === 'causality')).toBe(needsFuture);
  });
});

describe('a room', () => {
  test("one part's set_link_bpm! changes another's times", () => {
    const parts = { Ana: 'set_link_bpm! 120', Ben: 'sleep 4; play 60' };
    expect(brief(checkRoom(parts).parts[1].analysis.length)).toBe(2);
    expect(brief(checkRoom(parts, { codeSetsTempo: false }).parts[1].analysis.length)).toBe(4);
  });

  test('a part that branches on the tempo is not judged by the tempo that a classmate has changed', () => {
    const branching = (test) => `in_thread { sync :a }; sleep 1; cue :a if ${test}`;
    const verdict = (test, options?) =>
      checkRoom({ Ana: 'set_link_bpm! 120', Ben: branching(test) }, options).parts[1].analysis.verdict;
    for (const test of ['current_bpm > 60', 'current_bpm == 60', 'rt(1) == 1', 'bt(1) < 1']) {
      expect(['may-deadlock', 'unknown'], test).toContain(verdict(test));
    }
    expect(verdict('current_bpm == 60', { codeSetsTempo: false })).toBe('ok');
    expect(checkRoom({ Ana: 'play 60', Ben: branching('current_bpm == 60') }).verdict).toBe('ok');
  });

  test("sync_bpm from a named part does not take the tempo of one's own loop", () => {
    const drums = live('drums', 'sleep 1');
    const parts = { Ana: `use_bpm 120\n${drums}`, Ben: `${drums}sync_bpm :drums, part: "ana"\nsleep 4\nputs 0` };
    const { events } = play(parts, 16);
    const { start } = checkRoom(parts).parts[1].analysis.lines.at(-1);
    const { t } = events.find(({ kind }) => kind === 'print');
    expect([t, start.min <= t, t <= (start.max ?? Infinity)]).toEqual([2, true, true]);
  });

  test('the next sender takes over from one that has finished', () => {
    const parts = {
      Ana: '3.times { cue :go; sleep 1 }',
      Ben: 'loop { cue :go; sleep 1 }',
      Cy: 'loop { sync :go; play 60 }',
    };
    expect(compare(parts, { isGenerated: false }).faults).toEqual([]);
    expect(play(parts, 16).events.findLast(({ kind }) => kind === 'synth').t).toBeGreaterThan(12);
  });
});

test('the last steps of a witness point at the cues that are never sent', () => {
  const ring = 'in_thread do\n  sync :b\n  cue :a\nend\nin_thread do\n  sync :a\n  cue :b\nend';
  expect(check(ring).witnesses[0].steps.map(({ to, unsentAt }) => [to.line, unsentAt])).toEqual([
    [2, [7]],
    [6, [3]],
  ]);
});
