import { readStoredSound } from '@tutti/audio';
import { describe, expect, test } from 'vitest';
import { differences, hasFfmpeg, madeByFfmpeg, measured } from '../../../../../tests/support/ffmpeg.ts';
import { decodeSample } from './decode.ts';

const codecs = (ending, names, layouts) =>
  names.split(' ').flatMap((name) => layouts.map((layout) => [ending, `-c:a ${name}`, layout, 44_100]));
const PLAIN = ['mono', 'stereo'];
const SURROUND = ['3.0', 'quad', '5.1', '7.1'];

const MATRIX = [
  ...codecs('wav', 'pcm_u8 pcm_s16le pcm_s24le pcm_s32le pcm_f32le pcm_f64le pcm_alaw pcm_mulaw', [...PLAIN, '5.1']),
  ...codecs('wav', 'adpcm_ms adpcm_ima_wav', PLAIN),
  ...codecs('wav', 'pcm_s16le', ['3.0', 'quad', '7.1']),
  ...codecs('aiff', 'pcm_s8 pcm_u8 pcm_s16be pcm_s16le pcm_s24be pcm_s32be pcm_f32be pcm_f64be', [...PLAIN, '5.1']),
  ...codecs('aiff', 'pcm_alaw pcm_mulaw adpcm_ima_qt', PLAIN),
  ...codecs('flac', 'flac', [...PLAIN, ...SURROUND]),
  ...codecs('oga', 'flac', PLAIN),
  ...codecs('ogg', 'libvorbis', [...PLAIN, ...SURROUND]),
  ...codecs('mp3', 'libmp3lame', PLAIN),
  ...codecs('mp2', 'mp2', PLAIN),
  ...[...PLAIN, ...SURROUND].map((layout) => ['opus', '-c:a libopus', layout, 48_000]),
  ...[8000, 22_050, 48_000].flatMap((rate) =>
    ['wav', 'aiff', 'flac', 'ogg', 'mp3'].map((ending) => [ending, '', 'mono', rate]),
  ),
  ...[11_111, 96_000, 192_000].flatMap((rate) => ['wav', 'aiff', 'flac'].map((ending) => [ending, '', 'stereo', rate])),
  ...['indep', 'left_side', 'right_side', 'mid_side'].map((mode) => ['flac', `-sample_fmt s16 -ch_mode ${mode}`]),
  ...['-compression_level 0', '-compression_level 12', '-frame_size 16', '-frame_size 65535'].map((how) => [
    'flac',
    how,
  ]),
  ...['-rf64 always', '-write_bext 1', '-metadata title=Odd -write_peak on', '-seekable 0'].map((how) => ['wav', how]),
  ...['-q:a 5', '-write_xing 0', '-write_id3v1 1 -metadata title=Tagged'].map((how) => ['mp3', how]),
  ['aiff', '-write_id3v2 1 -metadata title=Odd'],
].map(([ending, options, layout = 'stereo', rate = 44_100]) => [ending, options, layout, rate]);

async function expectLike(bytes, wanted, withinSeconds = 0.001) {
  const { sound, problem } = await decodeSample(bytes);
  expect(problem).toBeUndefined();
  expect(differences(measured(readStoredSound(sound)), wanted, withinSeconds)).toBeUndefined();
}

const ID3_V1 = Buffer.from('TAGA title'.padEnd(128, '\0'));
const ID3_V2 = Buffer.from('ID3\x03\0\0\0\0\0\x04\0\0\0\0');

describe.skipIf(!hasFfmpeg)("each decoder gives ffmpeg's length and level", { tags: 'slow' }, () => {
  test.each(MATRIX)('.%s %s, %s at %i Hz', async (ending, options, layout, rate) => {
    const made = madeByFfmpeg(ending, options, { layout, rate });
    // Lossy decoders differ in how much of a codec's padding they drop.
    await expectLike(made.bytes, made, /mp|ogg|opus/.test(ending) ? 0.04 : 0.001);
  });

  test.each(['wav', 'aiff', 'flac', 'mp3', 'ogg'])('.%s between tags', async (ending) => {
    const made = madeByFfmpeg(ending, '');
    await expectLike(Buffer.concat([ID3_V2, ID3_V2, made.bytes, ID3_V1]), made, 0.04);
  });

  test.each([
    ['wav', 'data'],
    ['aiff', 'SSND'],
  ])('.%s with its sound before its format', async (ending, type) => {
    const made = madeByFfmpeg(ending, '');
    const { bytes } = made;
    const at = bytes.indexOf(type);
    await expectLike(Buffer.concat([bytes.subarray(0, 12), bytes.subarray(at), bytes.subarray(12, at)]), made);
  });

  test.each([
    ['wav', 'pcm_s16le', 12, (bytes, bits) => bytes.writeUint16LE(bits, 34)],
    ['wav', 'pcm_s24le', 20, (bytes, bits) => bytes.writeUint16LE(bits, 34)],
    ['aiff', 'pcm_s16be', 12, (bytes, bits) => bytes.writeUint16BE(bits, bytes.indexOf('COMM') + 14)],
  ])('.%s %s that uses %i bits', async (ending, codec, bits, state) => {
    const made = madeByFfmpeg(ending, `-c:a ${codec}`);
    state(made.bytes, bits);
    await expectLike(made.bytes, made);
  });

  test.each([
    ['a WAV of GSM', 'wav', '-c:a libgsm_ms', { layout: 'mono', rate: 8000 }],
    ['a WAV of MP3', 'wav', '-c:a libmp3lame', {}],
    ['AAC behind a tag', 'aac', '-write_id3v2 1', {}],
  ])('%s is left to the browser, and not called damaged', async (_, ending, options, shape) => {
    const { problem } = await decodeSample(madeByFfmpeg(ending, options, shape).bytes);
    expect(problem.message).toMatch(/that Tutti can(not)? read/);
  });
});
