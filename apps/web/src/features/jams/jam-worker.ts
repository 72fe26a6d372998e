// Runs a jam's programs again, for listening or for a file.
import { NeedsCollector } from '@tutti/instruments';
import type { ClassSample, FromWorker, JamMove, SoundNeeds } from '@tutti/protocol';
import type { SoundFormat } from '@tutti/protocol/piece-schemas';
import { phrase } from '@tutti/words';
import { expose } from 'comlink';
import { downloadParser } from '../../base/language/download-parser.ts';
import mp3EncoderUrl from 'wasm-media-encoders/wasm/mp3?url';
import { assets } from '../../base/api/audio-assets.ts';
import { renderJam } from './render-jam.ts';
import { surveyJam } from './survey.ts';
import { Tape, type Place } from './tape.ts';

let tape: Tape;

/** A Blob that the browser had no room for fails only when it is read. */
async function held(blob: Blob): Promise<Blob> {
  try {
    await blob.slice(-1).arrayBuffer();
    return blob;
  } catch {
    throw new Error(phrase('This computer has no room for a file this long. Choose a shorter stretch.'));
  }
}

const api = {
  /** Gives the sounds that the jam's programs name. */
  async open(moves: JamMove[], samples: readonly ClassSample[]): Promise<SoundNeeds> {
    const parser = await downloadParser();
    tape = new Tape(
      parser,
      moves,
      samples.map(({ id }) => id),
    );
    const needs = new NeedsCollector();
    for (const { move } of moves) if (move.type === 'run') needs.add(move.source, samples);
    return needs.all;
  },

  windTo: (time: number, onProgress: (share: number) => void): Place => tape.windTo(time, onProgress),

  survey: (from: number, seconds: number, onProgress: (levels: number[]) => void): number[] =>
    surveyJam(tape, from, seconds, onProgress),

  playTo: (time: number): FromWorker[] => tape.playTo(time),

  /** Each second goes into a Blob as it is made, which the browser may keep on disk. */
  async render(from: number, seconds: number, format: SoundFormat, onProgress: (share: number) => void): Promise<Blob> {
    const pieces: Blob[] = [];
    for await (const piece of renderJam(tape, { ...assets, mp3EncoderUrl }, from, seconds, format))
      onProgress(Math.min(1, (pieces.push(await held(new Blob([piece]))) - 1) / seconds));
    return held(new Blob(pieces, { type: format === 'mp3' ? 'audio/mpeg' : 'audio/wav' }));
  },
};

export type JamApi = typeof api;

expose(api);
