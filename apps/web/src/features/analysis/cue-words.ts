import type { Analysis, Party, WitnessStep } from '@tutti/sessions';
import { isolated } from '@tutti/words';
import { say, t } from '../../base/words/translate.ts';
import { threadLabel } from '../../base/words/words.ts';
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
    if (part !== undefined) return isolated(parts.find(({ id }) => id === part)?.author.name ?? t('a classmate'));
    const timing = [analysis.main, ...analysis.threads].find(({ id }) => id === thread);
    return timing ? threadLabel(timing) : t('the room');
  }

  const beatAt = (seconds: number): number => Number(((seconds * room.settings.bpm) / 60).toFixed(2));
  const beatOf = (seconds: number): string => t('beat {beat, number}', { beat: beatAt(seconds) });

  function told({ from, to, cue: sent, t: time, since }: WitnessStep): string {
    const cue = say(sent);
    if (!from)
      return t('From beat {beat, number}, {listener} waits for {cue} for ever.', {
        beat: beatAt(since),
        listener: nameOf(to!),
        cue,
      });
    const [beat, sender] = [beatAt(time ?? since), nameOf(from)];
    return to
      ? t('At beat {beat, number}, {sender} sends {cue} to {listener}.', { beat, sender, cue, listener: nameOf(to) })
      : t('At beat {beat, number}, {sender} sends {cue}, but nothing is waiting for it.', { beat, sender, cue });
  }

  return { nameOf, beatOf, told };
}
