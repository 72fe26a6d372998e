// Where a jam has music, found by running its programs without sound.
import { soundLength } from '@tutti/instruments';
import type { Tape } from './tape.ts';

const STEP_SECONDS = 20;
/** A held key's note has no length until it is let go. */
const LONGEST_SOUND_SECONDS = 8;
/** A rest in the music is shorter than this. */
const SILENCE_SECONDS = 6;

/** In seconds from the jam's start. */
export interface Stretch {
  from: number;
  to: number;
}

/** For each second, how many sounds are heard in it. `onProgress` is given those that are known so far. */
export function surveyJam(tape: Tape, from: number, seconds: number, onProgress: (levels: number[]) => void): number[] {
  const levels = Array<number>(Math.ceil(seconds)).fill(0);
  for (let reached = STEP_SECONDS; reached < seconds + STEP_SECONDS; reached += STEP_SECONDS) {
    for (const message of tape.playTo(from + Math.min(reached, seconds))) {
      for (const event of message.type === 'events' ? message.events : []) {
        if (event.kind !== 'synth' && event.kind !== 'sample') continue;
        const start = Math.max(0, event.t - from);
        const end = Math.min(start + Math.min(soundLength(event), LONGEST_SOUND_SECONDS), levels.length);
        for (let second = Math.floor(start); second < end; second++) levels[second]!++;
      }
    }
    onProgress(levels.slice(0, reached));
  }
  return levels;
}

/** The stretches of music between the silences. */
export function stretchesOf(levels: number[]): Stretch[] {
  const stretches: Stretch[] = [];
  levels.forEach((level, second) => {
    const last = stretches.at(-1);
    if (level === 0) return;
    if (last && second - last.to < SILENCE_SECONDS) last.to = second + 1;
    else stretches.push({ from: second, to: second + 1 });
  });
  return stretches;
}
