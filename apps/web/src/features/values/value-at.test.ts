import { Text } from '@codemirror/state';
import { INSTRUMENTS } from '@tutti/instruments';
import { trace } from '@tutti/lang';
import { expect, test } from 'vitest';
import { loadParser } from '../../../../server/src/base/installation/prism.ts';
import { rangeOf } from './number-ranges.ts';
import { choiceAfter, valueAt } from './value-at.ts';

const NAMES = { sample: ['bd_haus', 'bd_tek'], synth: ['beep', 'tb303'], fx: ['echo', 'reverb'] };

/** The cursor is at the caret sign. */
const at = (code) => valueAt(Text.of(code.replace('^', '').split('\n')), code.indexOf('^'), NAMES);

test.each([
  ['play 60, amp: 0.^5', 'number', '0.45', '0.55'],
  ['play 60, amp: 0.52^', 'number', '0.5', '0.55'],
  ['play 60, pan: ^-1', 'number', '-1', '-0.9'],
  ['use_synth :tb303\nplay 60, res: 0.99^', 'number', '0.98', '0.99'],
  ['play 60, amp: 5^', 'number', '2', '5'],
  ['sample :bd_haus, rate: 0.25^', 'number', '-0.25', '0.3'],
  ['sleep 0.5^', 'number', '0.25', '0.75'],
  ['  ^4.times do', 'number', '3', '5'],
  ['play_pattern_timed [60, 62], 0.25^', 'number', '0.125', '0.5'],
  ['play 60^, amp: 1', 'note', '59', '61'],
  ['play_pattern_timed [60, 6^2], 1', 'note', '61', '63'],
  ['play chord(:E^3, :minor)', 'note', ':Eb3', ':F3'],
  ['notes = ring(:c4^, :e4)', 'note', ':b3', ':cs4'],
  ['sample :bd_h^aus', 'sample', ':bd_tek', ':bd_tek'],
  ['use_synth :beep^', 'synth', ':tb303', ':tb303'],
  ['with_fx :echo^ do', 'fx', ':reverb', ':reverb'],
])('%s is a %s between %s and %s', (code, ...expected) => {
  const value = at(code);
  expect([value.kind, choiceAfter(value, -1), choiceAfter(value, 1)]).toEqual(expected);
});

test.each([
  '# play 60^',
  'puts "amp: 1^"',
  'sleep 1.0^/3',
  'live_loop :a^ do',
  'cue :b2^',
  'sample :bd_haus if bools(1^, 0)[step]',
  'x2^ = 1',
  'sample :mine^',
])('%s has nothing to change', (code) => expect(at(code)).toBeUndefined());

test('no end of any range is refused by the synth or effect that it is for', async () => {
  const parser = await loadParser();
  const refused = [...INSTRUMENTS].flatMap(([name, { opts, controls }]) => {
    if (!controls || /player|mixer|sound_|record/.test(name)) return [];
    const settings = Object.entries(opts).flatMap(([opt, rule]) => {
      const range = rule.buffer ? [] : rangeOf(opt, rule);
      return range.length > 0 ? [`${opt}: ${range[0]}`, `${opt}: ${range.at(-1)}`] : [];
    });
    const lines = settings.map((opt) =>
      name.startsWith('fx_') ? `with_fx(:${name.slice(3)}, ${opt}) { }` : `synth :${name}, ${opt}`,
    );
    const events = [...trace({ parser, parts: [{ id: 'a', source: lines.join('\n') }], seconds: 1 })].flat();
    expect(events.length).toBeGreaterThan(0);
    return events.filter(({ kind }) => kind === 'error').map(({ line, message }) => `${lines[line - 1]}: ${message}`);
  });
  expect(refused).toEqual([]);
});
