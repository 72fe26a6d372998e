import { classSampleInfo, classSamplesIn, soundLength } from '@tutti/instruments';
import { expect, test } from 'vitest';
import { checkProgram } from '../index.ts';
import { liveRoom, parser } from './test/harness.ts';

const own = (name, file, folder = '', more = {}) => ({
  id: `id-${name}`,
  name,
  file,
  folder,
  pupilId: null,
  frames: 88_200,
  channels: 2,
  rate: 44_100,
  onsets: [0, 0.5, 1.5],
  ...more,
});

const SAMPLES = [
  own('my_voice', 'My Voice.WAV', '', { channels: 1 }),
  own('clap', 'clap.mp3'),
  own('cafe', 'café.aif'),
  own('my_bd_haus', 'bd_haus.wav'),
  own('snare', 'snare.wav', 'Drum Kit'),
  own('kick', 'Kick.wav', 'Drum Kit'),
  own('kick_2', 'kick.wav', 'techno'),
];

function played(source) {
  const room = liveRoom();
  room.engine.setSamples(SAMPLES);
  room.engine.run('a', source);
  room.until(10);
  expect(room.of('error')).toEqual([]);
  return room;
}

test.each([
  [':clap', 'clap'],
  ['"/Users/ana/Desktop/My Voice.WAV"', 'my_voice'],
  ['"/Volumes/STICK/my voice.wav"', 'my_voice'],
  ['"/home/pi/cafe\u0301.aiff"', 'cafe'],
  ['"C:/Users/Ana/clap.mp3"', 'clap'],
  ['"C://Users//Ana//clap.wav"', 'clap'],
  ['"C:\\\\Users\\\\Ana\\\\clap.mp3"', 'clap'],
  ["'C:\\Users\\Ana\\techno\\kick.wav'", 'kick_2'],
  ['"~/Drum Kit/" + "kick.wav"', 'kick'],
  ['"clap.mp3"', 'clap'],
  ['"sounds/clap"', 'clap'],
  ['"clap"', 'clap'],
  ['path: "~/clap.mp3"', 'clap'],
  ['"~/bd_haus.wav"', 'my_bd_haus'],
  ['"/Users/ana/Drum Kit/", 1', 'snare'],
  ['"/Users/ana/Drum Kit", 2', 'kick'],
  ['"~/drum kit", "SNA"', 'snare'],
  ['"~/Drum Kit", "snare.wav"', 'snare'],
  ['"~/techno", :kick', 'kick_2'],
  ['"~/Drum Kit", /^K/', 'kick'],
  ['["~/Drum Kit", "~/techno"], 2', 'kick_2'],
  ['"~/Drum Kit", lambda { |paths| paths.last }', 'snare'],
  ['"/Users/ana/elsewhere/", 0', 'my_voice'],
  ['sample_paths("~/techno")[0]', 'kick_2'],
  ['load_sample("~/clap.mp3")', 'clap'],
])('sample %s plays :%s, which is loaded ahead', (args, name) => {
  const source = `sample ${args}`;
  expect(played(source).of('sample')).toMatchObject([{ name, recording: { id: `id-${name}`, seconds: 2 } }]);
  expect(classSamplesIn(source, SAMPLES)).toContain(`id-${name}`);
});

test('built-in names and searches are as they were, and load nothing of the class', () => {
  const source = 'sample :bd_haus\nsample "kick", 0\nsample sample_paths("bd_haus")[0]';
  expect(
    played(source)
      .of('sample')
      .map(({ name, recording }) => recording ?? name),
  ).toEqual(['bd_haus', 'drum_heavy_kick', 'bd_haus']);
  expect(classSamplesIn('sample :bd_haus\nsample "~/other.wav"', SAMPLES)).toEqual([]);
});

test('a known folder or a cue loads no other samples', () => {
  expect(classSamplesIn('sample "~/techno/", 0\nsync "/midi:keys:1/note_on"', SAMPLES)).toEqual(['id-kick_2']);
});

test('their facts give durations, onsets, stretches and the player', () => {
  const room = played('puts sample_duration(:clap)\nsample :clap, onset: 1\nsample :my_voice, beat_stretch: 4');
  const [sliced, stretched] = room.of('sample');
  expect(room.of('print')[0].text).toBe('2.0');
  expect(sliced).toMatchObject({ player: 'stereo_player', opts: { start: 0.25, finish: 0.75 } });
  expect(stretched).toMatchObject({ player: 'basic_mono_player', opts: { rate: 0.5 } });
  expect(soundLength(stretched)).toBeCloseTo(4.03);
  expect([':clap', 'clap', 'C:\\x\\clap.wav'].map(classSampleInfo(SAMPLES))).toEqual([
    undefined,
    { seconds: 2 },
    { seconds: 2 },
  ]);
});

test('a file that nobody has uploaded is a rest, and the warning says what to do', () => {
  const room = played('sample "/Users/ana/gong.wav"\nsample :clapp');
  expect(room.of('sample')).toEqual([]);
  expect(room.of('warning').map(({ diagnostic }) => diagnostic.message)).toEqual([
    'Tutti cannot open files on a computer, and the class has not uploaded "gong.wav". Add it under Sounds.',
    'There is no sample called :clapp. Did you mean :clap?',
  ]);
});

test('the static check knows their names', () => {
  const messages = (text, names) => checkProgram(parser, text, names).diagnostics.map(({ message }) => message);
  expect(messages('sample :my_voice', [])).toHaveLength(1);
  expect(messages('sample :my_voice', ['my_voice'])).toEqual([]);
  expect(messages('sample :my_voise', ['my_voice'])[0]).toContain('Did you mean :my_voice?');
});
