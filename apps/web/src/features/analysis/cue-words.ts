import type { Analysis, Party, WitnessStep } from '@tutti/sessions';
import { isolated, threadLabel } from '../../base/words/words.ts';
import { useRoom } from '../room/index.ts';

interface CueWords {
  nameOf: (party: Party) => string;
  beatOf: (seconds: number) => string;
  /** One cue or wait, as a sentence. */
  told: (step: WitnessStep) => string;
}

export function useCueWords(analysis: Analysis): CueWords {
  const { parts, room } = useRoom();

  function nameOf({ part, thread }: Party): string {
    if (part !== undefined) return isolated(parts.find(({ id }) => id === part)?.author.name ?? 'a classmate');
    const timing = [analysis.main, ...analysis.threads].find(({ id }) => id === thread);
    return timing ? threadLabel(timing) : 'the room';
  }

  const beatOf = (seconds: number): string => `beat ${Number(((seconds * room.settings.bpm) / 60).toFixed(2))}`;

  function told({ from, to, cue, t, since }: WitnessStep): string {
    if (!from) return `From ${beatOf(since)}, ${nameOf(to!)} waits for ${cue} for ever.`;
    const sends = `At ${beatOf(t ?? since)}, ${nameOf(from)} sends ${cue}`;
    return to ? `${sends} to ${nameOf(to)}.` : `${sends}, but nothing is waiting for it.`;
  }

  return { nameOf, beatOf, told };
}
