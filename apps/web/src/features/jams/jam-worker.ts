// Runs a jam's programs again, for listening or for a file.
import prismUrl from '@ruby/prism/src/prism.wasm?url';
import { createParser } from '@tutti/lang';
import { NeedsCollector } from '@tutti/instruments';
import type { ClassSample, FromWorker, JamMove, SoundNeeds } from '@tutti/protocol';
import { expose } from 'comlink';
import { assets } from '../../base/api/audio-assets.ts';
import { renderJam } from './render-jam.ts';
import { Tape, type Place } from './tape.ts';

let tape: Tape;

/** A Blob that the browser had no room for fails only when it is read. */
async function held(blob: Blob): Promise<Blob> {
  try {
    await blob.slice(-1).arrayBuffer();
    return blob;
  } catch {
    throw new Error('This computer has no room for a file this long. Move the slider, and download from there.');
  }
}

const api = {
  /** Gives the sounds that the jam's programs name. */
  async open(moves: JamMove[], samples: readonly ClassSample[]): Promise<SoundNeeds> {
    const parser = createParser(await WebAssembly.compileStreaming(fetch(prismUrl)));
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

  playTo: (time: number): FromWorker[] => tape.playTo(time),

  /** Each second goes into a Blob as it is made, which the browser may keep on disk. */
  async render(from: number, seconds: number, onProgress: (share: number) => void): Promise<Blob> {
    const pieces: Blob[] = [];
    for await (const piece of renderJam(tape, assets, from, seconds))
      onProgress(Math.min(1, (pieces.push(await held(new Blob([piece]))) - 1) / seconds));
    return held(new Blob(pieces, { type: 'audio/wav' }));
  },
};

export type JamApi = typeof api;

expose(api);
