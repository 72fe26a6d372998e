import { expect, test } from 'vitest';
import { checkRules, countLines, factsOf, instantsOf, knownZone, phaseAt, PRESETS, tightened } from '../src/index.ts';
import { parser } from './harness.ts';

test.each([
  ['play 60\n\n  \n# tune\nsleep 1 # rest\n', 2],
  ['puts "# not a comment"\nputs "a #{1} b"\n', 2],
  ['=begin\nplay 1\nplay 2\n=end\nplay 60', 1],
  ['puts "one\n# two\nthree"', 3],
  ['puts <<~WORDS\n  # kept\nWORDS\n', 3],
  ['play 60\n__END__\nnotes\nmore notes\n', 1],
  ['# ünï 🎹\r\nplay 60\r\n\u00a0\r\n# 🎹\r\nsleep 1\r\n', 2],
  ['# old Mac\rplay 60\rsleep 1\r', 2],
  ['play (ring 60, 62).tick # (ring 1, 2)\n# (ring\nsleep 1', 2],
  ['play 60 do', null],
])('%j has %j lines of code', (text, lines) => expect(countLines(parser, [text])).toBe(lines));

const { rules } = PRESETS.schools;
const beep = { kind: 'synth', name: 'beep', at: 0 };

function broken(changes, { length = 30, expected = { min: length, max: length }, ...more } = {}) {
  const { sounds = [beep], errors = [], lines = 10, pupils = 1 } = more;
  const held = { ...rules, ...changes };
  const analyses = [{ length: expected, diagnostics: [] }];
  const facts = factsOf(held, { analyses, measurement: { length, sounds, errors }, lines, pupils });
  return checkRules(held, facts).flatMap(({ rule, passes }) => (passes ? [] : rule));
}

test('a limit itself is within the rules, and one more is not', () => {
  expect(rules).toMatchObject({ longest: 120, mostLines: 200, groupSize: 5 });
  expect(broken({ shortest: 120 }, { length: 120.00000000001, lines: 200, pupils: 5 })).toEqual([]);
  expect(broken({}, { length: 120.01, lines: 201, pupils: 6 })).toEqual(['longest', 'lines', 'group']);
  expect(broken({ shortest: 31, leastSounds: 2 })).toEqual(['shortest', 'sounds']);
});

test('only an endless piece is faded, and only where the rules allow it', () => {
  expect(broken({ shortest: 60 }, { length: null })).toEqual([]);
  expect(broken({ fadeEndless: false }, { length: null })).toEqual(['longest']);
  expect(broken({}, { length: null, expected: { min: 900, max: 900 } })).toEqual(['longest']);
});

test('the run decides where the time system gives a range', () => {
  expect(broken({}, { length: 110, expected: { min: 100, max: 140 } })).toEqual([]);
  expect(broken({}, { length: 130, expected: { min: 100, max: 140 } })).toEqual(['longest']);
});

test('what comes after the fade counts neither for nor against a piece', () => {
  const at = (time) => ({
    length: null,
    sounds: [beep, { kind: 'recording', name: 'clap', at: time }],
    errors: [{ part: 0, line: 3, message: 'No.', at: time }],
  });
  expect(broken({ leastSounds: 2, builtInOnly: true }, at(119))).toEqual(['plays', 'samples']);
  expect(broken({ leastSounds: 2, builtInOnly: true }, at(121))).toEqual(['sounds']);
  expect(broken({}, { sounds: [] })).toEqual(['plays']);
});

test('a stricter rule is named, and an easier one is not', () => {
  expect(tightened(rules, { ...rules, longest: 121, mostLines: null, groupSize: 6 })).toBeUndefined();
  expect(tightened(rules, { ...rules, shortest: 1 }).message).toContain('the rule on shortest length');
});

test.each([
  ['2027-01-15T17:00:00', 'Europe/London', ['2027-01-15T17:00:00']],
  ['2027-07-15T17:00:59', 'Europe/London', ['2027-07-15T16:00:59']],
  ['2027-03-28T01:30:00', 'Europe/London', []],
  ['2027-10-31T01:30:00', 'Europe/London', ['2027-10-31T00:30:00', '2027-10-31T01:30:00']],
  ['2027-04-04T01:45:00', 'Australia/Lord_Howe', ['2027-04-03T14:45:00', '2027-04-03T15:15:00']],
  ['2027-01-01T00:00:00', 'Pacific/Kiritimati', ['2026-12-31T10:00:00']],
  ['2027-06-01T00:00:00', 'Asia/Kathmandu', ['2027-05-31T18:15:00']],
  ['2027-02-30T12:00:00', 'UTC', []],
])('%s in %s is %j', (wall, zone, instants) => {
  expect(instantsOf(wall, zone)).toEqual(instants.map((utc) => Date.parse(`${utc}Z`)));
});

test("the deadline's own second is in time", () => {
  const timetable = { opensAt: 1000, deadline: 5000, published: false };
  expect([999, 1000, 5999, 6000].map((now) => phaseAt(now, timetable))).toEqual([
    'upcoming',
    'open',
    'open',
    'judging',
  ]);
  expect([knownZone('europe/london'), knownZone('Mars/Olympus')]).toEqual(['Europe/London', undefined]);
});
