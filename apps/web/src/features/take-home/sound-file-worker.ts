// Makes a program's sound file in this browser, faster than it plays.
import { BLOCK_FRAMES, createRenderer, OUTPUT_DELAY_FRAMES, soundFileEncoder, type Stereo } from '@tutti/audio';
import { LAST_BREATH_SECONDS } from '@tutti/instruments';
import { measure, Performance } from '@tutti/lang';
import { isSoundEvent } from '@tutti/protocol';
import type { SoundFormat } from '@tutti/protocol/piece-schemas';
import { SAMPLE_RATE } from '@tutti/time';
import { expose } from 'comlink';
import mp3EncoderUrl from 'wasm-media-encoders/wasm/mp3?url';
import { assets } from '../../base/api/audio-assets.ts';
import { downloadParser } from '../../base/language/download-parser.ts';

/** A second. */
const STEP_FRAMES = 375 * BLOCK_FRAMES;

const api = {
  /** It ends with the piece, or after `longest` seconds. Throws words for a pupil. */
  async render(
    source: string,
    longest: number,
    format: SoundFormat,
    onProgress: (share: number) => void,
  ): Promise<Blob> {
    const piece = { parser: await downloadParser(), parts: [{ id: 'code', source }] };
    const { soundsUntil, sounds, errors } = measure(piece, longest);
    if (errors[0]) throw new Error(`Mend line ${errors[0].line} first. ${errors[0].message}`);
    if (sounds.length === 0) throw new Error('This code makes no sound yet.');
    const frames = Math.round(SAMPLE_RATE * (soundsUntil === null ? longest : soundsUntil + LAST_BREATH_SECONDS));

    let failure: string | undefined;
    const renderer = await createRenderer(assets, {
      onProblem: ({ kind, message }) => void (kind === 'load' && (failure ??= message)),
    });
    const performance = new Performance(piece);
    const render = async (count: number): Promise<Stereo> => {
      renderer.schedule(performance.advanceTo((renderer.frame + count) / SAMPLE_RATE + 1).filter(isSoundEvent));
      await renderer.loaded();
      if (failure) throw new Error(failure);
      return renderer.render(count);
    };

    await render(OUTPUT_DELAY_FRAMES);
    // Given its address, the encoder would insist on a type that not every host of the home site sends.
    const mp3Encoder = format === 'mp3' ? await (await fetch(mp3EncoderUrl)).arrayBuffer() : undefined;
    const encoder = await soundFileEncoder(format, frames, mp3Encoder);
    const pieces = [encoder.start];
    for (let done = 0; done < frames; done += STEP_FRAMES) {
      const { left, right } = await render(STEP_FRAMES);
      pieces.push(encoder.add({ left: left.subarray(0, frames - done), right: right.subarray(0, frames - done) }));
      onProgress(done / frames);
    }
    return new Blob([...pieces, encoder.finish()], { type: format === 'mp3' ? 'audio/mpeg' : 'audio/wav' });
  },
};

export type SoundFileApi = typeof api;

expose(api);
