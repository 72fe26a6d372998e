/* eslint-disable lingui/no-unlocalized-strings -- reasons are codes, which the server words */
import { BadSoundFile } from './bad-file.ts';

/** Each speaker's share of the left and the right, in the order of a WAV's channel mask. These are ITU-R BS.775's. */
const SHARES = {
  left: [1, 0],
  right: [0, 1],
  centre: [Math.SQRT1_2, Math.SQRT1_2],
  bass: [0, 0],
  backLeft: [Math.SQRT1_2, 0],
  backRight: [0, Math.SQRT1_2],
  innerLeft: [1, 0],
  innerRight: [0, 1],
  back: [0.5, 0.5],
  sideLeft: [Math.SQRT1_2, 0],
  sideRight: [0, Math.SQRT1_2],
} as const;

export type Speaker = keyof typeof SHARES;

/** By the number of channels. FLAC, browsers and a WAV without a mask have these. */
const USUAL_SPEAKERS: Record<number, Speaker[]> = {
  3: ['left', 'right', 'centre'],
  4: ['left', 'right', 'backLeft', 'backRight'],
  5: ['left', 'right', 'centre', 'backLeft', 'backRight'],
  6: ['left', 'right', 'centre', 'bass', 'backLeft', 'backRight'],
  7: ['left', 'right', 'centre', 'bass', 'back', 'sideLeft', 'sideRight'],
  8: ['left', 'right', 'centre', 'bass', 'backLeft', 'backRight', 'sideLeft', 'sideRight'],
};

export const VORBIS_SPEAKERS: Record<number, Speaker[]> = {
  3: ['left', 'centre', 'right'],
  5: ['left', 'centre', 'right', 'backLeft', 'backRight'],
  6: ['left', 'centre', 'right', 'backLeft', 'backRight', 'bass'],
  7: ['left', 'centre', 'right', 'sideLeft', 'sideRight', 'back', 'bass'],
  8: ['left', 'centre', 'right', 'sideLeft', 'sideRight', 'backLeft', 'backRight', 'bass'],
};

export const speakersInMask = (mask: number): Speaker[] =>
  (Object.keys(SHARES) as Speaker[]).filter((_, bit) => mask & (1 << bit));

/** A stretch of decoded sound. */
export interface Block {
  channelData: Float32Array[];
  sampleRate: number;
  speakers?: Speaker[];
}

/** Surround sound is turned down by the sum of its shares, so that it cannot clip. */
function sidesOf({ channelData, speakers: given }: Block): Float32Array[] {
  const speakers = given?.length === channelData.length ? given : USUAL_SPEAKERS[channelData.length];
  if (channelData.length <= 2 || !speakers) return channelData.slice(0, 2);
  return [0, 1].map((side) => {
    const shares = speakers.map((speaker): number => SHARES[speaker][side]!);
    const sum = shares.reduce((total, share) => total + share) || 1;
    const mixed = new Float32Array(channelData[0]!.length);
    channelData.forEach((values, channel) => {
      const share = shares[channel]! / sum;
      for (let frame = 0; frame < mixed.length; frame++) mixed[frame]! += share * values[frame]!;
    });
    return mixed;
  });
}

const RATES = { min: 4000, max: 192_000 };

/** Gathers a file's blocks into one or two channels, and stops a file that would unpack to too much. */
export class StereoMix {
  private readonly blocks: Float32Array[][] = [];
  private frames = 0;
  private rate = 0;

  constructor(private readonly longestSeconds: number) {}

  add(block: Block): void {
    const length = block.channelData[0]?.length ?? 0;
    if (length === 0) return;
    this.rate ||= block.sampleRate;
    if (block.sampleRate !== this.rate || !(this.rate >= RATES.min && this.rate <= RATES.max))
      throw new BadSoundFile('another kind');
    this.frames += length;
    if (this.frames / this.rate > this.longestSeconds) throw new BadSoundFile('too long');
    this.blocks.push(sidesOf(block));
  }

  finish(): { channels: Float32Array[]; rate: number } {
    const { blocks, frames } = this;
    const rate = Math.round(this.rate);
    if (frames === 0) throw new BadSoundFile('damaged');
    if (blocks.length === 1) return { channels: blocks[0]!, rate };
    const count = blocks.some((sides) => sides.length > 1) ? 2 : 1;
    const channels = Array.from({ length: count }, () => new Float32Array(frames));
    let at = 0;
    for (const sides of blocks) {
      channels.forEach((values, side) => values.set(sides[side] ?? sides[0]!, at));
      at += sides[0]!.length;
    }
    return { channels, rate };
  }
}
