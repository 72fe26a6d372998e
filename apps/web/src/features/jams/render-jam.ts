import {
  BLOCK_FRAMES,
  createRenderer,
  problemInWords,
  OUTPUT_DELAY_FRAMES,
  soundFileEncoder,
  type AssetSource,
} from '@tutti/audio';
import { isSoundEvent } from '@tutti/protocol';
import type { SoundFormat } from '@tutti/protocol/piece-schemas';
import { SAMPLE_RATE } from '@tutti/time';
import { WordedError, type Worded } from '@tutti/words';
import type { Tape } from './tape.ts';

/** A second. */
const STEP_FRAMES = 375 * BLOCK_FRAMES;
/** `time_warp` can make an event after its time. */
const LOOK_AHEAD_SECONDS = 2;

/** A stretch of a jam as a sound file, a second at a time. It fails if a sound cannot be loaded. */
export async function* renderJam(
  tape: Tape,
  assets: AssetSource & { mp3EncoderUrl?: string },
  from: number,
  seconds: number,
  format: SoundFormat = 'wav',
): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  const startFrame = Math.floor((from * SAMPLE_RATE) / BLOCK_FRAMES) * BLOCK_FRAMES;
  let failure: Worded | undefined;
  const renderer = await createRenderer(assets, {
    startFrame,
    onProblem: (problem) => void (problem.kind === 'load' && (failure ??= problemInWords(problem))),
  });
  const render = async (frames: number): Promise<ReturnType<typeof renderer.render>> => {
    const said = tape.playTo((renderer.frame + frames) / SAMPLE_RATE + LOOK_AHEAD_SECONDS);
    renderer.schedule(
      said.flatMap((message) => (message.type === 'events' ? message.events.filter(isSoundEvent) : [])),
    );
    await renderer.loaded();
    if (failure) throw new WordedError(failure);
    return renderer.render(frames);
  };

  renderer.resume(tape.windTo(startFrame / SAMPLE_RATE).sounding);
  await render(OUTPUT_DELAY_FRAMES);
  const frames = Math.round(seconds * SAMPLE_RATE);
  const encoder = await soundFileEncoder(format, frames, assets.mp3EncoderUrl);
  yield encoder.start;
  for (let left = frames; left > 0; left -= STEP_FRAMES) {
    const sound = await render(STEP_FRAMES);
    yield encoder.add({ left: sound.left.subarray(0, left), right: sound.right.subarray(0, left) });
  }
  yield encoder.finish();
}
