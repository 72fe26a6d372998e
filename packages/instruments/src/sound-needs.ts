import type { ClassSample, SoundNeeds } from '@tutti/protocol';
import { classSamplesIn } from './class-samples.ts';
import { INSTRUMENTS } from './instruments.ts';
import { SAMPLES } from './samples.ts';

/** Collects the sounds that texts name, so that they can be loaded before they are played. It is only a hint. */
export class NeedsCollector {
  private readonly words = new Set<string>(['beep']);
  private recordings: string[] = [];

  get all(): SoundNeeds {
    return classify([...this.words], this.recordings);
  }

  /** Returns the sounds that no earlier text named, if there are any. */
  add(text: string, classSamples: readonly ClassSample[] = []): SoundNeeds | undefined {
    const named = new Set(Array.from(text.matchAll(/[:"'](\w+)/g), ([, word = '']) => word));
    const added = [...named].filter(
      (word) => !this.words.has(word) && (SAMPLES.has(word) || INSTRUMENTS.has(word) || INSTRUMENTS.has(`fx_${word}`)),
    );
    for (const word of added) this.words.add(word);
    const recordings = classSamplesIn(text, classSamples).filter((id) => !this.recordings.includes(id));
    this.recordings = [...this.recordings, ...recordings];
    return added.length + recordings.length > 0 ? classify(added, recordings) : undefined;
  }

  /** Forgets the class's samples that have been deleted. */
  keepOnly(classSamples: readonly ClassSample[]): void {
    this.recordings = this.recordings.filter((id) => classSamples.some((sample) => sample.id === id));
  }
}

const classify = (words: string[], recordings: string[]): SoundNeeds => ({
  synths: words.flatMap((word) => INSTRUMENTS.get(word)?.synthdef.replace('sonic-pi-', '') ?? []),
  fx: words.filter((word) => INSTRUMENTS.has(`fx_${word}`)),
  samples: words.filter((word) => SAMPLES.has(word)),
  ...(recordings.length > 0 && { recordings }),
});
