import { chordNames, FUNCTIONS, scaleNames, synthNames } from '@tutti/lang';
import { expect, test } from 'vitest';
import { suggest } from './suggestions.ts';

const catalogue = { functions: FUNCTIONS, synths: synthNames, scales: scaleNames, chords: chordNames };
const atEnd = (text) => suggest(text, text.length, catalogue);

test.each([
  ['live_l', 'live_loop', 6],
  ['sample :', ':bd_haus', 1],
  ['use_synth :pr', ':prophet', 3],
  ['with_fx(:r', ':reverb', 2],
  ['play scale(:e3, :mi', ':minor_pentatonic', 3],
  ['play chord(:e3, :', ":'7sus4'", 1],
  ['use_synth :tb303\nplay 60, re', 'res:', 2],
  ['with_fx :reverb, r', 'room:', 1],
  ['sample :bd_haus, r', 'rate:', 1],
  ['live_loop :drums do\nend\nlive_loop :b, sync: :', ':drums', 1],
])('after %j it offers %s', (text, label, typed) => {
  expect(atEnd(text)).toMatchObject({ typed, labels: expect.arrayContaining([label]) });
});

test("the class's samples are offered first, and only where a sample is wanted", () => {
  const inClass = (text) => suggest(text, text.length, { ...catalogue, classSamples: ['my_voice', '808_kick'] }).labels;
  for (const text of ['sample :', 'sleep sample_duration(:my']) {
    expect(inClass(text).slice(0, 2)).toEqual([':my_voice', ":'808_kick'"]);
    expect(inClass(text)).toContain(':bd_haus');
  }
  expect(inClass('use_synth :')).not.toContain(':my_voice');
});

test.each(['# pla', 'puts "pla', 'play 6', 'loop do', 'play :', 'notes.cho', 'play 60, amp:'])(
  'after %j it offers nothing',
  (text) => {
    expect(atEnd(text)).toBeUndefined();
  },
);
