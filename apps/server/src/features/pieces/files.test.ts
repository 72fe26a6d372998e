import { perform } from '@tutti/lang';
import { parseMidi } from 'midi-file';
import { describe, expect, test } from 'vitest';
import { loadParser } from '../../base/installation/prism.ts';
import { examine } from './examine.ts';
import { midiFile } from './midi-file.ts';
import { extentOf, heardIn, performanceOf } from './playable.ts';
import { singleProgram } from './single-program.ts';
import { performWithTempos } from './tempo-map.ts';

const parser = await loadParser();

function pieceOf(texts, settings = {}) {
  const parts = texts.map((text, index) => ({ name: ['Ana', 'Ben', 'Chloé'][index], text }));
  const draft = { parts, bpm: 96, barLength: 3, tempoLock: false, syncRule: 'together', samples: [], ...settings };
  const findings = examine(parser, draft);
  return { ...findings, piece: { ...draft, syncRule: findings.syncRule, samples: findings.samples } };
}

const loop = (name, body) => `live_loop :${name} do\n${body}\nend\n`;

describe('measuring', () => {
  test('gives the true length, the different sounds and the errors', () => {
    const { measurement } = pieceOf(
      ['play 60, release: 4\nsleep 2\nplay 62\nsample :bd_haus\nsleep 1', 'sleep 1\nnope'],
      { bpm: 120 },
    );
    expect(measurement).toMatchObject({
      length: 1.5,
      soundsUntil: 2,
      sounds: [
        { kind: 'synth', name: 'beep', at: 0 },
        { kind: 'sample', name: 'bd_haus', at: 1 },
      ],
      errors: [{ part: 1, line: 2, at: 0.5, message: expect.stringContaining('nope') }],
    });
  });

  test('a piece is endless past ten minutes, and not at them', () => {
    const lengthOf = (text) => pieceOf([text], { bpm: 60 }).measurement.length;
    expect([loop('a', 'play 60\nsleep 1'), 'sleep 600.5', 'sleep 600'].map(lengthOf)).toEqual([null, null, 600]);
  });

  test('a cut fades only what goes on', () => {
    const { measurement } = pieceOf(['play 60\nsleep 10'], { bpm: 60 });
    expect([undefined, 120, 10, 8].map((cut) => extentOf(measurement, cut))).toEqual([
      { seconds: 10.2, faded: false },
      { seconds: 10.2, faded: false },
      { seconds: 10, faded: false },
      { seconds: 8, faded: true },
    ]);
  });
});

describe('as one program, a piece sounds the same', () => {
  const drums = loop('drums', 'sample :bd_haus\nsleep 1');
  test.each([
    ['one part', ['play 60\nsleep 1\nplay rrand(50, 70)']],
    ['loops with one name', [drums, loop('drums', 'sample :sn_dub\nsleep 1.5')]],
    ['chance in each part', [1, 2].map((n) => `play rrand(50, 70)\n${loop('a', `play rrand_i(50, 70)\nsleep ${n}`)}`)],
    [
      'functions, constants and globals',
      [60, 70].map(
        (n) =>
          `N = ${n}\n$g = ${n}\ndefine :riff do\nplay N\nend\ndef low?(x)\nx < $g\nend\n${loop('l', 'riff\nplay 40 if low?(65)\nsleep 1')}`,
      ),
    ],
    ['a function that hides a built-in one', ['define :tile do\nplay 50\nend\ntile', 'sleep 1\nplay_tile tile(60, 1)']],
    ['set and get', [60, 70].map((n) => `set :n, ${n}\n${loop('l', 'sleep 1\nplay get(:n)\nplay get[:n] + 4')}`)],
    ["a classmate's cue", [drums, loop('bass', 'sync :drums\nplay 40')]],
    [
      'a part picked by name',
      [drums, loop('drums', 'play 70\nsleep 2'), loop('c', 'sync :drums, part: "ben"\nplay 40')],
    ],
    ["the room's bars", [loop('a', 'sync :bar\nplay 60'), loop('bar', 'play 70\nsync :beat\nsleep 0.5')]],
    ["the room's bars, with an end", ['3.times do\nsync :bar\nplay 60\nend']],
    ['named threads', [60, 70].map((n) => `in_thread(name: :t) do\nplay ${n}\nsleep 1\nend`)],
    ['the ordered rule', [`use_sync_rule :ordered\n${drums}${loop('b', 'sync :drums\nplay 60\nsleep 1')}`]],
    ["the room's tempo by name", ['use_bpm 200\nsleep 1\nuse_bpm :link\nplay 60\nsleep 1\nplay 60']],
    [
      'text over several lines',
      ['s = <<X\nab\nX\nplay 50 + s.size\n__END__\nnot code', 's = "a\nb"\nplay 60 + s.size'],
    ],
    ['a part with a mistake', ['play 60', 'play (']],
    [
      'a locked tempo',
      ['use_bpm 200\nplay 60\nsleep 1\nwith_bpm_mul 2 do\nsleep 1\nplay 62\nend'],
      { tempoLock: true },
    ],
  ])('%s', (_, texts, settings = {}) => {
    const { piece, measurement } = pieceOf(texts, settings);
    const source = singleProgram(parser, { piece, measurement, heading: [] });
    const original = heardIn(perform({ ...performanceOf(parser, piece), seconds: 20 }));
    const events = perform({ parser, parts: [{ id: '', source }], seconds: 20 });
    expect(original).toMatch(/synth|sample/);
    expect(events.filter(({ kind }) => kind === 'error')).toEqual([]);
    expect(heardIn(events), source).toBe(original);
    expect(source).not.toContain('does not sound quite');
  });

  test('or the file says that it does not', () => {
    const texts = [60, 70].map((n) => `name = :l\nlive_loop name do\nplay ${n}\nsleep 1\nend`);
    expect(singleProgram(parser, pieceOf(texts))).toContain('does not sound quite');
  });

  test("and says where Sonic Pi's rule for syncs would change it", () => {
    const follower = loop('bass', 'sync :drums\nplay 40');
    const warns = (text) => singleProgram(parser, pieceOf([text])).includes('In Sonic Pi this plays differently');
    expect([drums + follower, drums, `use_sync_rule :ordered\n${drums}${follower}`].map(warns)).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('and names only the samples that it needs', () => {
    const facts = { folder: '', pupilId: null, frames: 8000, channels: 1, rate: 8000, onsets: [0] };
    const samples = ['kick', 'voice'].map((name) => ({ ...facts, id: name, name, file: `${name}.wav` }));
    const needs = (text) => /own samples: (.*)/.exec(singleProgram(parser, pieceOf([text], { samples })))?.[1];
    expect(needs(loop('kick', 'sample :bd_haus # a kick\nsleep 1'))).toBeUndefined();
    expect(needs(loop('kick', 'sample :voice\nsleep 1'))).toBe(':voice');
    expect(needs('sleep sample_duration(:kick)\nplay 60')).toBe(':kick');
    expect(pieceOf([loop('kick', 'play 60\nsleep 1')], { samples }).piece.samples).toEqual([]);
  });

  test('and a title cannot become code', () => {
    const heading = ['coding: x\nplay 99\rplay 98\u2028play 97\0'];
    const source = singleProgram(parser, { ...pieceOf(['play 60']), heading });
    expect(perform({ parser, parts: [{ id: '', source }], seconds: 1 })).toMatchObject([{ opts: { note: 60 } }]);
  });
});

test('a MIDI file has the tempo, and a track of notes, drums and messages for each part', () => {
  const { piece } = pieceOf([
    'play 60, release: 2\nsleep 1\ns = play 60, release: 4\nsleep 1\ncontrol s, note: 67\nsleep 1\nkill s',
    'sample :bd_haus\nsample :ambi_choir\nsleep 0.5\nsample :sn_dub, amp: 0.25',
    'midi 72, sustain: 1, channel: 5\nmidi_cc 74, 64',
  ]);
  const events = perform({ ...performanceOf(parser, piece), seconds: 5 });
  const { header, tracks } = parseMidi(midiFile('Song', piece, events, 5));
  const listing = (track) => {
    let tick = 0;
    return track.flatMap(({ deltaTime, type, channel, noteNumber }) => {
      tick += deltaTime;
      return channel === undefined
        ? []
        : `${Math.round(10 * (tick / header.ticksPerBeat)) / 10} ${type} ${channel} ${noteNumber ?? ''}`.trim();
    });
  };
  expect(tracks[0].slice(0, 3)).toMatchObject([{ text: 'Song' }, { microsecondsPerBeat: 625_000 }, { numerator: 3 }]);
  expect(Buffer.from(tracks[3][0].text, 'latin1').toString()).toBe('Chloé');
  expect(tracks.slice(1).map(listing)).toEqual([
    ['0 noteOn 0 60', '1 noteOff 0 60', '1 noteOn 0 60', '2 noteOff 0 60', '2 noteOn 0 67', '3 noteOff 0 67'],
    ['0 noteOn 9 36', '0.2 noteOff 9 36', '0.5 noteOn 9 38', '0.7 noteOff 9 38'],
    ['0 noteOn 4 72', '0 controller 2', '1 noteOff 4 72'],
  ]);
});

test.each([
  ['its own tempo', ['use_bpm 100\n4.times do\nplay 60\nsleep 1\nend'], ['0: 100'], [0, 1, 2, 3]],
  [
    'a change in a rest',
    ['play 60\nsleep 1\nuse_bpm 133\nsleep 1\nplay 60\nsleep 0.5\nplay 60'],
    ['0: 96', '1: 133'],
    [0, 2, 2.5],
  ],
  ['a block', ['with_bpm_mul 2 do\nplay 60\nsleep 2\nend\nplay 60\nsleep 1\nplay 60'], ['0: 192', '2: 96'], [0, 2, 3]],
  ['density, which is no change', ['use_bpm 70\ndensity 2 do\nplay 60\nsleep 1\nend\nplay 60'], ['0: 70'], [0, 0.5, 1]],
  [
    'the tempo of most notes',
    ['use_bpm 110\n3.times do\nplay 60\nsleep 1\nend', 'play 70\nsleep 1'],
    ['0: 110'],
    [0, 1, 2],
  ],
  ['a follower', ['3.times do\nsync :a\nplay 60\nend', `use_bpm 140\n${loop('a', 'sleep 2')}`], ['0: 140'], [0, 2, 4]],
  ['a tempo too slow for MIDI', ['use_bpm 3\nplay 60\nsleep 0.25\nplay 62'], ['0: 6'], [0, 0.5]],
])('a MIDI file lies on the grid, with %s', (_, texts, expectedTempos, beats) => {
  const { piece } = pieceOf(texts);
  const { events, tempos } = performWithTempos({ ...performanceOf(parser, piece), seconds: 10 });
  const { header, tracks } = parseMidi(midiFile('Song', piece, events, 10, tempos));
  const placed = (track, wanted) => {
    let tick = 0;
    return track
      .map((event) => ({ ...event, beat: (tick += event.deltaTime) / header.ticksPerBeat }))
      .filter(({ type }) => type === wanted);
  };
  expect(
    placed(tracks[0], 'setTempo').map(
      ({ beat, microsecondsPerBeat }) => `${beat}: ${Math.round(60e6 / microsecondsPerBeat)}`,
    ),
  ).toEqual(expectedTempos);
  expect(placed(tracks[1], 'noteOn').map(({ beat }) => beat)).toEqual(beats);
});
