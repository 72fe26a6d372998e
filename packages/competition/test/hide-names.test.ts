import { expect, test } from 'vitest';
import { NameHider } from '../src/index.ts';
import { read } from './harness.ts';

const NAMES = ['Ana', 'Sam B', 'Zoë', 'Ring', '小明', 'Mary-Jane', 'Ms Okafor', 'Year 8', 'Hillside Academy'];
const hider = () => new NameHider(NAMES, ['tariq_laugh'], ['Ana', 'Sam B']);
const hidden = (text) => hider().inCode(text, read([text]).layouts[0]);

test.each([
  ['# ana wrote this', '# ▒▒▒ wrote this'],
  ["play 60 # ZOE's bit, with Ana Silva", 'play 60 # ▒▒▒ bit, with ▒▒▒'],
  ['# by someone we do not know', '# by ▒▒▒'],
  ['# Name: kit', '# Name: ▒▒▒'],
  ['# my name is kit', '# my name is ▒▒▒'],
  ['# ana silva, piano', '# ▒▒▒, piano'],
  ['# Kit Marlowe', '# ▒▒▒'],
  ['# a tune for Kit', '# a tune for ▒▒▒'],
  ['# st brides school, leeds', '# ▒▒▒'],
  ['# kit@example.org', '# ▒▒▒'],
  ['# 我是小明啊', '# ▒▒▒'],
  ['# for mary-jane and ms okafor', '# for ▒▒▒ and ms ▒▒▒'],
  ['=begin\nAna, hillside\n=end\nplay 60', '=begin\n▒▒▒, ▒▒▒\n=end\nplay 60'],
  ['play 60\n__END__\nKit Marlowe\n', 'play 60\n__END__\n▒▒▒\n'],
  ['puts <<~X\n  a tune for Kit\nX\n', 'puts <<~X\n  a tune for ▒▒▒\nX\n'],
  ['puts "hello from zoe #{1}"', 'puts "hello from ▒▒▒ #{1}"'],
  ['sync :x, part: "sam b"', 'sync :x, part: "Part 2"'],
  ['cue :ana_bass\ncue :sam_bass\ncue :anaDrums', 'cue :name1_bass\ncue :name2_bass\ncue :name1Drums'],
  ['anas_tune = 1\nmrsokafor = ana2 = 2', 'name1_tune = 1\nname2 = name32 = 2'],
  ['sample :tariq_laugh', 'sample :own_sample_1'],
  ['sample "/Users/kit/drum.wav"', 'sample "▒▒▒"'],
])('%j is shown as %j', (text, shown) => expect(hidden(text)).toBe(shown));

test.each([
  'sample :bd_haus, amp: 2 # the same banana again',
  'play (ring 60, 62).tick',
  '# Main Melody\n# Slow it down by a half. Then play C4 LOUDLY',
  'sync "/midi/*/note_on"\nplay "C4"',
  '8.times do |year|\r\n  play year\r\nend\r\n',
])('%j gives nothing away, and stays as it is', (text) => expect(hidden(text)).toBe(text));

test('every line keeps its number', () => {
  const text = '# by\r\nplay 60 # thanks to\n# Ana\n# Ana\nputs "by Ana\nSilva"\r# ©\nsleep 1\n';
  const lines = (code) => code.split(/\r\n?|\n/);
  expect(lines(hidden(text))).toHaveLength(lines(text).length);
  expect(lines(hidden(text)).at(-2)).toBe('sleep 1');
});

test('a title keeps its capitals', () => {
  const titles = ['Rainy Day in Paris', "Ana Silva's Storm", 'Storm by Kit', '=1+1'];
  expect(titles.map((title) => hider().inTitle(title))).toEqual(['Rainy Day in Paris', '▒▒▒', 'Storm by ▒▒▒', '=1+1']);
});
