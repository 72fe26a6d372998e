// Makes a program's sound file in this browser, faster than it plays.
import {
  BLOCK_FRAMES,
  createRenderer,
  OUTPUT_DELAY_FRAMES,
  problemInWords,
  soundFileEncoder,
  type Stereo,
} from '@tutti/audio';
import { LAST_BREATH_SECONDS } from '@tutti/instruments';
import { measure, Performance } from '@tutti/lang';
import { isSoundEvent } from '@tutti/protocol';
import type { SoundFormat } from '@tutti/protocol/piece-schemas';
import { SAMPLE_RATE } from '@tutti/time';
import { msg, wordingOf, type Message } from '@tutti/words';
import { expose } from 'comlink';
import mp3EncoderUrl from 'wasm-media-encoders/wasm/mp3?url';
import { assets } from '../../base/api/audio-assets.ts';
import { downloadParser } from '../../base/language/download-parser.ts';

/** A second. */
const STEP_FRAMES = 375 * BLOCK_FRAMES;

const api = {
  /** It ends with the piece, or after `longest` seconds. Gives words for a pupil if it cannot: an error would lose their id on its way. */
  async render(
    source: string,
    longest: number,
    format: SoundFormat,
    onProgress: (share: number) => void,
  ): Promise<Blob | Message> {
    const piece = { parser: await downloadParser(), parts: [{ id: 'code', source }] };
    const { soundsUntil, sounds, errors } = measure(piece, longest);
    if (errors[0])
      return msg('Mend line {line} first. {mistake}', { line: errors[0].line, mistake: wordingOf(errors[0]) });
    if (sounds.length === 0) return msg('This code makes no sound yet.');
    const frames = Math.round(SAMPLE_RATE * (soundsUntil === null ? longest : soundsUntil + LAST_BREATH_SECONDS));

    let failure: Message | undefined;
    const renderer = await createRenderer(assets, {
      onProblem: (problem) => void (problem.kind === 'load' && (failure ??= problemInWords(problem))),
    });
    const performance = new Performance(piece);
    const render = async (count: number): Promise<Stereo> => {
      renderer.schedule(performance.advanceTo((renderer.frame + count) / SAMPLE_RATE + 1).filter(isSoundEvent));
      await renderer.loaded();
      return renderer.render(count);
    };

    await render(OUTPUT_DELAY_FRAMES);
    // Given its address, the encoder would insist on a type that not every host of the home site sends.
    const mp3Encoder = format === 'mp3' ? await (await fetch(mp3EncoderUrl)).arrayBuffer() : undefined;
    const encoder = await soundFileEncoder(format, frames, mp3Encoder);
    const pieces = [encoder.start];
    for (let done = 0; done < frames; done += STEP_FRAMES) {
      const { left, right } = await render(STEP_FRAMES);
      if (failure) return failure;
      pieces.push(encoder.add({ left: left.subarray(0, frames - done), right: right.subarray(0, frames - done) }));
      onProgress(done / frames);
    }
    return new Blob([...pieces, encoder.finish()], { type: format === 'mp3' ? 'audio/mpeg' : 'audio/wav' });
  },
};

export type SoundFileApi = typeof api;

expose(api);
