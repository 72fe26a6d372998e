import { readStoredSound, writeStoredSound } from '@tutti/audio';
import { DEFAULT_SETTINGS } from '@tutti/protocol';
import { MPEGDecoder } from 'mpg123-decoder';
import { expect, test } from 'vitest';
import { assets, peak, pitch, rms } from '../../../../../packages/audio/test/harness.ts';
import { parser } from '../../../../../packages/lang/src/room/test/harness.ts';
import { renderJam } from './render-jam.ts';
import { stretchesOf, surveyJam } from './survey.ts';
import { Tape } from './tape.ts';

const hum = writeStoredSound({
  rate: 22_050,
  channels: [Float32Array.from({ length: 66_150 }, (_, frame) => 0.5 * Math.sin((2 * Math.PI * 300 * frame) / 22_050))],
});
const facts = {
  id: 'hum1',
  name: 'hum',
  file: 'hum.wav',
  folder: '',
  frames: 66_150,
  channels: 1,
  rate: 22_050,
  onsets: [0],
};
const MOVES = [
  { at: 100, move: { type: 'open', settings: DEFAULT_SETTINGS, firstNode: 1, firstRun: 1 } },
  { at: 100, move: { type: 'sample', sample: facts } },
  { at: 100, move: { type: 'run', request: 1, part: 'a', source: 'sample :hum' } },
  { at: 101, move: { type: 'channel', event: { kind: 'channel', part: 'a', t: 101.5, level: 0.5 } } },
  { at: 102.5, move: { type: 'stopAll' } },
];

async function render({ from = 100, kept = ['hum1'], recording = async () => hum } = {}) {
  const pieces = [];
  for await (const piece of renderJam(new Tape(parser, MOVES, kept), { ...assets, recording }, from, 103.25 - from))
    pieces.push(piece);
  const [left] = readStoredSound(Buffer.concat(pieces)).channels;
  return { frames: left.length, between: (a, b) => left.subarray((a - from) * 48_000, (b - from) * 48_000) };
}

test("a jam's file has the class's sample, the mixer's move and the stop, each at its time", async () => {
  const { frames, between } = await render();
  expect(frames).toBe(3.25 * 48_000);
  expect(peak(between(100, 100.499))).toBe(0);
  expect(peak(between(100.5, 100.502))).toBeGreaterThan(0.1);
  expect(pitch(between(100.7, 101.4))).toBeCloseTo(300, 1);
  expect(rms(between(101.9, 102.4)) / rms(between(100.9, 101.4))).toBeCloseTo(0.5, 2);
  expect(peak(between(102.8, 103.25))).toBeLessThan(0.001);
  expect(rms((await render({ from: 101.75 })).between(101.9, 102.4))).toBeCloseTo(rms(between(101.9, 102.4)), 3);
});

test('after a pause, a tape knows what was sounding just before', () => {
  const tape = new Tape(parser, MOVES, ['hum1']);
  tape.playTo(102.2);
  expect(tape.windTo(101.2).sounding).toMatchObject([{ name: 'hum' }, { kind: 'channel' }]);
});

test('a deleted sample is left out, but one that fails to load fails the file', async () => {
  expect(peak((await render({ kept: [] })).between(100, 103))).toBe(0);
  await expect(render({ recording: () => Promise.reject(new Error('offline')) })).rejects.toThrow('offline');
});

test('a survey finds the music between the silences', () => {
  const run = (at, source) => ({ at, move: { type: 'run', request: at, part: 'a', source } });
  const moves = [MOVES[0], run(110, '3.times { play 60, release: 0.2; sleep 4 }'), run(160, 'play 60, release: 2')];
  const levels = surveyJam(new Tape(parser, moves, []), 100, 70, () => {});
  expect(stretchesOf(levels)).toEqual([
    { from: 10, to: 19 },
    { from: 60, to: 63 },
  ]);
});

test('a stretch downloads as an MP3 of its length and pitch', async () => {
  const pieces = [];
  for await (const piece of renderJam(
    new Tape(parser, MOVES, ['hum1']),
    { ...assets, recording: async () => hum },
    100.5,
    1,
    'mp3',
  ))
    pieces.push(piece);
  const decoder = new MPEGDecoder();
  await decoder.ready;
  const { channelData, sampleRate } = decoder.decode(Buffer.concat(pieces));
  expect(channelData[0].length / sampleRate).toBeCloseTo(1.04, 1);
  expect(pitch(channelData[0].subarray(9600, 38_400))).toBeCloseTo(300, 0);
});
