import { INSTRUMENTS } from './instruments.ts';
import type { SoundNeeds } from './rooms.ts';
import { SAMPLES } from './samples.ts';

/** Collects the sounds that texts name, so that they can be loaded before they are played. It is only a hint. */
export class NeedsCollector {
  private readonly words = new Set<string>(['beep']);

  get all(): SoundNeeds {
    return classify([...this.words]);
  }

  /** Returns the sounds that no earlier text named, if there are any. */
  add(text: string): SoundNeeds | undefined {
    const named = new Set(Array.from(text.matchAll(/[:"'](\w+)/g), ([, word = '']) => word));
    const added = [...named].filter(
      (word) => !this.words.has(word) && (SAMPLES.has(word) || INSTRUMENTS.has(word) || INSTRUMENTS.has(`fx_${word}`)),
    );
    for (const word of added) this.words.add(word);
    return added.length > 0 ? classify(added) : undefined;
  }
}

const classify = (words: string[]): SoundNeeds => ({
  synths: words.flatMap((word) => INSTRUMENTS.get(word)?.synthdef.replace('sonic-pi-', '') ?? []),
  fx: words.filter((word) => INSTRUMENTS.has(`fx_${word}`)),
  samples: words.filter((word) => SAMPLES.has(word)),
});
