// FLAC, as RFC 9639 has it. The WebAssembly decoder that plays the built-in samples guesses where frames end and knows
// only some depths, so it takes valid uploads for damaged or silent ones.
//
// A frame holds each channel as a few first values, a rule that predicts each later value from those before it, and the
// errors of that prediction. Every frame's checksum is tested, so damage is never played.
import { BadSoundFile } from './bad-file.ts';
import { BitReader } from './bit-reader.ts';
import { textAt } from './bytes.ts';
import type { Block } from './stereo-mix.ts';

interface StreamInfo {
  rate: number;
  bits: number;
  /** Of sound, or 0 if it does not say. */
  frames: number;
}

const RATES = [0, 88_200, 176_400, 192_000, 8000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 96_000];
const DEPTHS = [0, 8, 12, 0, 16, 20, 24, 32];
const FIXED_PREDICTORS = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];
/** In these, one of the two channels is their difference. */
const STEREO = { leftAndSide: 8, sideAndRight: 9, midAndSide: 10 };

const CRC_STEPS = Uint16Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = crc & 0x8000 ? (crc << 1) ^ 0x8005 : crc << 1;
  return crc;
});

const checksum = (bytes: Uint8Array): number =>
  bytes.reduce((crc, byte) => ((crc << 8) & 0xffff) ^ CRC_STEPS[(crc >> 8) ^ byte]!, 0);

function readErrors(reader: BitReader, values: Float64Array, order: number): void {
  const parameterBits = 4 + reader.unsigned(2);
  const partitionLength = values.length / 2 ** reader.unsigned(4);
  if (parameterBits > 5 || !Number.isInteger(partitionLength) || partitionLength < order)
    throw new BadSoundFile('damaged');
  for (let at = order, end = partitionLength; end <= values.length; end += partitionLength) {
    const parameter = reader.unsigned(parameterBits);
    if (parameter === 2 ** parameterBits - 1) {
      const bits = reader.unsigned(5);
      while (at < end) values[at++] = reader.signed(bits);
    }
    const step = 2 ** parameter;
    while (at < end) {
      const folded = reader.unary() * step + reader.unsigned(parameter);
      values[at++] = folded % 2 === 0 ? folded / 2 : -(folded + 1) / 2;
    }
  }
}

function readPredicted(reader: BitReader, values: Float64Array, type: number, bits: number): void {
  const isFixed = type < 32;
  const order = isFixed ? type - 8 : type - 31;
  let weights = FIXED_PREDICTORS[order];
  let scale = 1;
  for (let at = 0; at < order; at++) values[at] = reader.signed(bits);
  if (!isFixed) {
    const precision = reader.unsigned(4) + 1;
    scale = 2 ** -reader.signed(5);
    weights = Array.from({ length: order }, () => reader.signed(precision));
  }
  if (!weights) throw new BadSoundFile('damaged');
  readErrors(reader, values, order);
  for (let at = order; at < values.length; at++) {
    let prediction = 0;
    for (let back = 0; back < order; back++) prediction += weights[back]! * values[at - 1 - back]!;
    values[at]! += Math.floor(prediction * scale);
  }
}

function readChannel(reader: BitReader, length: number, depth: number): Float64Array {
  const type = reader.unsigned(7);
  const unusedBits = reader.unsigned(1) ? reader.unary() + 1 : 0;
  const bits = depth - unusedBits;
  const values = new Float64Array(length);
  if (type >= 64 || bits < 1) throw new BadSoundFile('damaged');
  if (type === 0) values.fill(reader.signed(bits));
  else if (type === 1) for (let at = 0; at < length; at++) values[at] = reader.signed(bits);
  else readPredicted(reader, values, type, bits);
  return unusedBits > 0 ? values.map((value) => value * 2 ** unusedBits) : values;
}

function undoDifference(arrangement: number, one: Float64Array, other: Float64Array): void {
  for (let at = 0; at < one.length; at++) {
    if (arrangement === STEREO.sideAndRight) one[at]! += other[at]!;
    else {
      if (arrangement === STEREO.midAndSide) one[at]! += Math.ceil(other[at]! / 2);
      other[at] = one[at]! - other[at]!;
    }
  }
}

function readLength(reader: BitReader, code: number): number {
  if (code === 6 || code === 7) return reader.unsigned(code === 6 ? 8 : 16) + 1;
  if (code <= 1) return 192 * code;
  return code < 6 ? 144 << code : 1 << code;
}

function readRate(reader: BitReader, code: number): number {
  if (code === 12) return 1000 * reader.unsigned(8);
  if (code === 13) return reader.unsigned(16);
  return code === 14 ? 10 * reader.unsigned(16) : (RATES[code] ?? 0);
}

function readFrame(bytes: Uint8Array, reader: BitReader, stream: StreamInfo): Block {
  const start = reader.at;
  reader.unsigned(16);
  const lengthCode = reader.unsigned(4);
  const rateCode = reader.unsigned(4);
  const arrangement = reader.unsigned(4);
  const depth = DEPTHS[reader.unsigned(4) >> 1] || stream.bits;
  // The frame's number, whose first byte says how many follow, as in UTF-8.
  const numberBytes = Math.clz32(~(reader.unsigned(8) << 24));
  reader.at += Math.max(0, numberBytes - 1);
  const length = readLength(reader, lengthCode);
  const sampleRate = readRate(reader, rateCode) || stream.rate;
  // The header's own checksum, which the frame's covers.
  reader.at++;
  if (length === 0 || arrangement > STEREO.midAndSide) throw new BadSoundFile('damaged');

  const hasDifference = arrangement >= STEREO.leftAndSide;
  const difference = arrangement === STEREO.sideAndRight ? 0 : 1;
  const channels = Array.from({ length: hasDifference ? 2 : arrangement + 1 }, (_, channel) =>
    readChannel(reader, length, hasDifference && channel === difference ? depth + 1 : depth),
  );
  reader.finishByte();
  if (checksum(bytes.subarray(start, reader.at)) !== reader.unsigned(16)) throw new BadSoundFile('damaged');
  if (hasDifference) undoDifference(arrangement, channels[0]!, channels[1]!);
  const fullScale = 2 ** (depth - 1);
  return {
    channelData: channels.map((values) => new Float32Array(values.map((value) => value / fullScale))),
    sampleRate,
  };
}

function readMetadata(reader: BitReader): StreamInfo {
  const stream = { rate: 0, bits: 0, frames: 0 };
  for (let isLast = false; !isLast;) {
    isLast = reader.unsigned(1) === 1;
    const type = reader.unsigned(7);
    const size = reader.unsigned(24);
    const end = reader.at + size;
    if (type === 0) {
      reader.at += 10;
      stream.rate = reader.unsigned(20);
      reader.unsigned(3);
      stream.bits = reader.unsigned(5) + 1;
      stream.frames = reader.unsigned(36);
    }
    reader.at = end;
  }
  return stream;
}

/** `bytes` begin with "fLaC". */
export function* flacBlocks(bytes: Uint8Array): Generator<Block> {
  const reader = new BitReader(bytes, 4);
  const stream = readMetadata(reader);
  let frames = 0;
  while (bytes[reader.at] === 0xff && (bytes[reader.at + 1] ?? 0) >> 1 === 0x7c) {
    const block = readFrame(bytes, reader, stream);
    frames += block.channelData[0]!.length;
    yield block;
  }
  const endsWell = /^(\0*$|TAG|ID3|APETAGEX)/.test(textAt(bytes, reader.at, 8));
  if (frames < stream.frames) throw new BadSoundFile(endsWell ? 'cut' : 'damaged');
  if (stream.frames === 0 && !endsWell) throw new BadSoundFile('damaged');
}
