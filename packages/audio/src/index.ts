export type { AssetSource } from './assets/source.ts';
export { BLOCK_FRAMES } from './block.ts';
export { Master, OUTPUT_DELAY_FRAMES, type Stereo } from './mix/master.ts';
export { addStem, type Stem } from './mix/stem.ts';
export type { AudioProblem } from './problem.ts';
export { createRenderer, type Renderer } from './renderer.ts';
export { SoundingNow } from './sounding-now.ts';
export { StemRenderer, type Needs, type RendererOptions, type RenderStats } from './stem-renderer.ts';
export { encodeWav, LONGEST_WAV_FRAMES, wavData, wavHeader } from './wav.ts';
