import { createClock } from '@sinonjs/fake-timers';
import { DEFAULT_SETTINGS } from '@tutti/protocol';
import { expect, test } from 'vitest';
import { EngineHost } from '../index.ts';
import { loop, parser } from '../room/test/harness.ts';

function openHost() {
  const clock = createClock();
  const seen = { messages: [], wakes: 0 };
  const host = new EngineHost(
    { type: 'open', origin: 0, settings: DEFAULT_SETTINGS, firstNode: 1, firstRun: 1 },
    {
      parser,
      now: () => clock.now / 1000,
      timers: {
        setTimeout: (action, ms) => clock.setTimeout(() => action(seen.wakes++), ms),
        clearTimeout: (timer) => clock.clearTimeout(timer),
      },
      send: (message) => seen.messages.push({ ...message, at: clock.now }),
    },
  );
  const run = (source) => host.handle({ type: 'run', request: 1, part: 'a', source, onTop: false });
  const sent = (type) => seen.messages.filter((message) => message.type === type);
  const threads = () => sent('status').flatMap(({ at, changed }) => changed.map(({ threads }) => ({ at, threads })));
  return { clock, seen, host, run, sent, threads };
}

test('steady music wakes the worker only for its notes, and says nothing else', () => {
  const { clock, seen, run } = openHost();
  run(loop('a', 'play 60\nsleep 0.25'));
  clock.tick(1000);
  Object.assign(seen, { messages: [], wakes: 0 });
  clock.tick(10_000);
  expect(seen.wakes).toBe(40);
  expect(seen.messages.map(({ type }) => type)).toEqual(Array(40).fill('events'));
});

test('notes that come thick and fast share messages, and none waits more than 10 ms', () => {
  const { clock, run, sent } = openHost();
  run('100.times { play 60, release: 0.01; sleep 0.003 }');
  clock.tick(1000);
  const waits = sent('events').flatMap(({ at, events }) => events.map(({ t }) => at - 1000 * (t - 0.5)));
  expect(waits).toHaveLength(100);
  // Timers count whole milliseconds, so a thread may wake one late.
  expect(Math.round(Math.max(...waits))).toBeLessThanOrEqual(10 + 1);
  expect(sent('events').length).toBeLessThanOrEqual(32);
});

test('a change is reported within a fifth of a second, though nothing follows it', () => {
  const { clock, run, threads } = openHost();
  run('sleep 0.05\nsync :never');
  clock.tick(5000);
  expect(threads().at(-1).threads).toMatchObject([{ waiting: { line: 2 } }]);
  expect(threads().at(-1).at).toBeLessThanOrEqual(250);
});

test('a new lead moves the grid, with nothing playing', () => {
  const { clock, host, sent } = openHost();
  host.handle({ type: 'lead', seconds: 0.8 });
  clock.tick(250);
  expect(sent('grid').map(({ grid }) => grid.at)).toEqual([0.5, 0.8]);
});

test('a silent worker shows twice a second that it lives, until it is closed', () => {
  const { clock, host, sent } = openHost();
  clock.tick(2000);
  expect(sent('status').map(({ at }) => at)).toEqual([500, 1000, 1500, 2000]);
  host.close();
  expect(clock.countTimers()).toBe(0);
});

/** A host whose parser takes 10 ms for each thousand characters, with a metronome and perhaps another part playing. */
function lateness(text, { worksAhead = true, beside = '' } = {}) {
  const clock = createClock();
  let parsingMs = 0;
  const now = () => (clock.now + parsingMs) / 1000;
  const slowParser = {
    parse(source) {
      parsingMs += Math.round(source.length / 100);
      return parser.parse(source);
    },
  };
  const events = [];
  const host = new EngineHost(
    { type: 'open', origin: 0, settings: DEFAULT_SETTINGS, firstNode: 1, firstRun: 1 },
    {
      parser: slowParser,
      worksAhead,
      now,
      timers: clock,
      send: ({ events: sent = [] }) => events.push(...sent.map((event) => ({ ...event, at: now() }))),
    },
  );
  const run = (part, source) => host.handle({ type: 'run', request: 1, part, source, onTop: false });
  run('metronome', loop('m', 'play 60\nsleep 0.25'));
  if (beside) run('beside', beside);
  clock.tick(1010);
  run('slow', text);
  clock.tick(4000);
  host.close();
  const own = events.filter(({ part }) => part === 'metronome');
  const notes = own.filter(({ kind }) => kind === 'synth');
  return {
    leastLead: Math.min(...notes.map(({ t, at }) => t - at)),
    gaps: new Set(notes.slice(1).map(({ t }, index) => (t - notes[index].t).toFixed(3))),
    problems: own.filter(({ kind }) => kind === 'warning' || kind === 'error').length,
  };
}

test.each([
  ['is long', 'play 60\n'.repeat(12_000), ''],
  [
    'is long and has a mistake, whose cause takes several parses to find',
    `${'sleep 1\n'.repeat(2000)}3.times\nplay "\nend`,
    '',
  ],
  [
    'is short and has a mistake that no guess mends',
    `${'sleep 1 # a comment\n'.repeat(200)}${'} ) ]\n'.repeat(9)}`,
    '',
  ],
  ['is long, beside a part that is hard at work', 'play 60\n'.repeat(12_000), 'sleep 1\n20_000.times { |n| n * n }'],
])('a text that %s makes no classmate late', (_, text, beside) => {
  const { leastLead, gaps, problems } = lateness(text, { beside });
  expect(leastLead).toBeGreaterThan(0.4);
  expect([gaps, problems]).toEqual([new Set(['0.250']), 0]);
});

test('without working ahead, the long text would', () => {
  expect(lateness('play 60\n'.repeat(12_000), { worksAhead: false }).leastLead).toBeLessThan(0);
});
