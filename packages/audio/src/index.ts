export type { Recording } from './assets/flac.ts';
export type { Needs } from './assets/library.ts';
export type { AssetSource } from './assets/source.ts';
export { readStoredSound, writeStoredSound } from './assets/stored-sound.ts';
export { BLOCK_FRAMES } from './base/block.ts';
export { Master, OUTPUT_DELAY_FRAMES, type Stereo } from './mix/master.ts';
export { addStem, type Stem } from './mix/stem.ts';
export { causeOf, type AudioProblem } from './base/problem.ts';
export { problemInWords } from './problem-words.ts';
export { createRenderer, type Renderer } from './renderer.ts';
export { SoundingNow } from './sounding-now.ts';
export { StemRenderer, type RendererOptions, type RenderStats } from './stem-renderer.ts';
export { encodeWav, LONGEST_WAV_FRAMES, wavData, wavHeader } from './base/wav.ts';

export { soundFileEncoder } from './sound-file.ts';
