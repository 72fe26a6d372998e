import { HEARD_SECONDS, type Heard } from '@tutti/checks';
import type { SynthEvent } from '@tutti/protocol';

/** One thing that a task asks for, in words that a pupil can tick off. */
export interface Goal {
  words: string;
  met: (heard: Heard) => boolean;
}

export interface Lesson {
  id: string;
  title: string;
  /** Paragraphs. Words between backticks are code. */
  story: string[];
  /** It runs as it is, and leaves the task to be done. */
  code: string;
  task: string;
  goals: Goal[];
  teacherNote: string;
  /** One way to do the task, for the teacher. */
  answer: string;
}

export const distinct = (values: unknown[]): number => new Set(values).size;

export const pitches = (notes: SynthEvent[]): number[] => notes.map(({ opts }) => opts.note ?? NaN);

/** The times at which something starts, each once. */
export const moments = (sounds: Heard['sounds']): number[] => [...new Set(sounds.map(({ t }) => t))];

export const gapsBetween = (times: number[]): number[] =>
  times.slice(1).map((time, index) => Number((time - (times[index] ?? 0)).toFixed(4)));

/** The sounds of each thread that is still playing near the end. */
export function loopsOf({ sounds }: Heard): Heard['sounds'][] {
  const lasting = new Set(sounds.filter(({ t }) => t > HEARD_SECONDS * 0.7).map(({ thread }) => thread));
  return [...lasting].map((thread) => sounds.filter((sound) => sound.thread === thread));
}
