export { BadSoundFile } from './bad-file.ts';
export { hasCutPage, recognise, withoutTags, type Format } from './formats.ts';
export { losslessBlocks } from './lossless.ts';
export { StereoMix, VORBIS_SPEAKERS, type Block } from './stereo-mix.ts';
