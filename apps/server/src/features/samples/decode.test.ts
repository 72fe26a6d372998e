import { readFileSync } from 'node:fs';
import { readStoredSound, wavHeader, writeStoredSound } from '@tutti/audio';
import { expect, test } from 'vitest';
import { pitch, rms } from '../../../../../packages/audio/test/harness.ts';
import { decodeSample } from './decode.ts';
import { nameSample } from './naming.ts';
import { findOnsets } from './onsets.ts';

/** The `tones` are a quarter of a second at half of full scale: 440 Hz on the left and 880 Hz on the right. */
const fixture = (name) => readFileSync(new URL(`../../../test/sounds/${name}`, import.meta.url));
const ENDINGS = ['wav', 'aiff', 'flac', 'mp3', 'ogg', 'opus'];

test.each(ENDINGS)('a .%s file keeps its length, level and pitches', async (ending) => {
  const { frames, rate, channels, sound } = await decodeSample(fixture(`tones.${ending}`));
  // The Opus decoder leaves a few milliseconds of padding.
  expect([channels, frames / rate]).toEqual([2, expect.closeTo(0.25, ending === 'opus' ? 2 : 4)]);
  const sides = readStoredSound(sound).channels.map((side) => side.subarray(500, -500));
  expect(sides.map((side) => (pitch(side) * rate) / 48_000)).toEqual([expect.closeTo(440, 0), expect.closeTo(880, 0)]);
  expect(rms(sides[0])).toBeCloseTo(0.5 / Math.SQRT2, 1);
});

test.each(ENDINGS)('a .%s file that is only its first bytes is called damaged', async (ending) => {
  expect(await decodeSample(fixture(`tones.${ending}`).subarray(0, 44))).toEqual({
    problem: expect.objectContaining({ code: 'damaged-sound', message: expect.stringContaining('is damaged') }),
  });
});

test.each(['wav', 'aiff', 'flac', 'ogg', 'opus'])(
  'a .%s file without its end is not taken for a shorter sound',
  async (ending) => {
    expect((await decodeSample(fixture(`tones.${ending}`).subarray(0, -400))).problem.message).toContain('is damaged');
  },
);

test('wrappings that real programs write make no difference', async () => {
  const [wav, mp3] = [fixture('tones.wav'), fixture('tones.mp3')];
  const withNote = Buffer.concat([wav.subarray(0, 12), Buffer.from('note\x03\0\0\0abc\0'), wav.subarray(12)]);
  expect(await decodeSample(withNote)).toEqual(await decodeSample(wav));
  expect(await decodeSample(Buffer.concat([mp3, Buffer.alloc(5000)]))).toEqual(await decodeSample(mp3));
});

test('a floating-point WAV that passes full scale is turned down, wherever its numbers lie in memory', async () => {
  const header = Buffer.from(wavHeader(8, 1, 8000));
  for (const [value, at] of [
    [3, 20],
    [4, 32],
    [32, 34],
  ])
    header.writeUint16LE(value, at);
  const file = Buffer.concat([Buffer.of(0), header, Buffer.from(Float32Array.of(1, -4, NaN, 2).buffer)]).subarray(1);
  expect([...readStoredSound((await decodeSample(file)).sound).channels[0]]).toEqual([0.25, -1, 0, 0.5]);
});

test('a header that would turn a sound into noise is refused', async () => {
  const changed = (name, at, ...values) => {
    const bytes = Buffer.from(fixture(name));
    bytes.set(values, at);
    return bytes;
  };
  const data = fixture('tones.wav').indexOf('data') + 8;
  const files = [
    changed('tones.wav', 34, 8),
    changed('tones.wav', 34, 32),
    changed('tones.wav', 22, 1),
    changed('tones.wav', 44, 3),
    changed('tones.wav', data, 0x72, 0xf8, 0x1f, 0x4e),
    changed('tones.flac', fixture('tones.flac').length - 500, 0x55, 0xaa),
  ];
  const problems = await Promise.all(files.map(async (file) => (await decodeSample(file)).problem.message));
  expect(problems).toEqual(files.map(() => expect.stringMatching(/is damaged|cannot read/)));
});

/** A FLAC of one frame, which holds mono values as they are. ffmpeg writes only 16 and 24 bits. */
function flacOf(values, depth) {
  const bits = (value, count) => BigInt.asUintN(count, BigInt(value)).toString(2).padStart(count, '0');
  const bytes = (text) => Buffer.from(text.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2)));
  const info = bits(0, 80) + bits(8000, 20) + bits(0, 3) + bits(depth - 1, 5) + bits(values.length, 36) + bits(0, 128);
  const header = Buffer.of(0xff, 0xf8, 0x60, 0, 0, values.length - 1, 0, 2);
  const frame = Buffer.concat([header, bytes(values.map((value) => bits(value * 2 ** (depth - 1), depth)).join(''))]);
  let crc = 0;
  for (const byte of frame) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x8005 : 0)) & 0xffff;
  }
  return Buffer.concat([Buffer.from('fLaC'), Buffer.of(0x80, 0, 0, 34), bytes(info), frame, bytes(bits(crc, 16))]);
}

test.each([8, 12, 20, 32])('a FLAC of %i bits keeps its level', async (depth) => {
  const { sound } = await decodeSample(flacOf([0.5, -0.25, 0.125], depth));
  expect([...readStoredSound(sound).channels[0]]).toEqual([0.5, -0.25, 0.125]);
});

test('other bad files each get their own words', async () => {
  const problemOf = async (bytes) => (await decodeSample(bytes)).problem.message;
  expect(await problemOf(Buffer.of())).toBe('This file is empty.');
  expect(await problemOf(Buffer.from('play 60'))).toContain('not a sound file');
  expect(await problemOf(Buffer.from('\0\0\0 ftypM4A '))).toContain('M4A');
  expect(await problemOf(writeStoredSound({ channels: [new Float32Array(99)], rate: 8000 }))).toContain('only silence');
  expect(await problemOf(fixture('five-minutes.flac'))).toContain('up to 60 seconds');
});

test('onsets are found at hits, and not in a held note', () => {
  const hits = [0.1, 0.35, 0.45, 1.2];
  const sound = (level) => ({
    rate: 44_100,
    channels: [Float32Array.from({ length: 66_150 }, (_, frame) => level(frame / 44_100) * Math.sin(frame / 30))],
  });
  const struck = sound((t) => Math.exp(-25 * (t - (hits.findLast((hit) => hit <= t) ?? -9))));
  const found = findOnsets(struck);
  expect(found).toHaveLength(hits.length);
  found.forEach((t, index) => expect(Math.abs(t - hits[index])).toBeLessThan(0.005));
  expect(findOnsets(sound(() => 1))).toEqual([0]);
});

test('a name is one that a pupil can type, and is never taken', () => {
  const named = (file, folder = '') => nameSample({ file, folder }, [{ name: 'kick', file: 'Kick.wav', folder: '' }]);
  const files = [
    'My Voice (1).WAV',
    'Café.mp3',
    '808.wav',
    'bd_haus.flac',
    'rest.wav',
    '🎺.ogg',
    'C#3.aif',
    '太鼓.wav',
  ];
  expect(files.map((file) => named(file))).toEqual([
    'my_voice_1',
    'cafe',
    'my_808',
    'my_bd_haus',
    'my_rest',
    'sound',
    'cs3',
    '太鼓',
  ]);
  expect(named('kick.wav', 'techno')).toBe('kick_2');
  expect(() => named('KICK.mp3')).toThrow('The class already has :kick.');
});
