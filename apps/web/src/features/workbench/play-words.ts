import type { PartStatus, Speaker } from '@tutti/protocol';
import { say, t } from '../../base/words/translate.ts';

export interface Situation {
  online: boolean;
  practising: boolean;
  loading: boolean;
  /** Its Run waits for the teacher's yes. */
  awaiting: boolean;
  /** The teacher has muted it, or put another part on solo. */
  muted: boolean;
  /** The last Run did not start. */
  refused: boolean;
  /** The part on screen, if it has threads. */
  status: PartStatus | undefined;
  /** One of its notes is sounding or about to. */
  sounding: boolean;
  /** Until its latest run is heard. */
  beatsToWait: number;
  speaker: Speaker;
  own: boolean;
  volume: number;
}

function whatThePartDoes({ status, sounding, beatsToWait, refused, awaiting }: Situation): string {
  if (awaiting) return t('Waiting for your teacher');
  if (refused) return status ? t('Not started, so the old music plays on') : t('Not started');
  if (status && beatsToWait > 0)
    return t('Starts in {count, plural, one {# beat} other {# beats}}', { count: Math.ceil(beatsToWait) });
  if (sounding) return t('Playing');
  const waiting = status?.threads.every((thread) => thread.waiting) ? status.threads[0]?.waiting : undefined;
  if (waiting) return t('Waiting for {cue}', { cue: say(waiting.cue) });
  return status ? t('Playing') : '';
}

function whyItIsUnheard({ practising, muted, speaker, own, volume }: Situation): string {
  if (volume === 0) return t('your volume is at 0');
  if (practising) return t('only you hear this');
  if (muted) return t('muted by the teacher');
  if (speaker === 'off') return t('your sound is off');
  return speaker === 'own' && !own ? t('you hear only your part') : '';
}

/** What the part on screen is doing. Silence always has its reason. */
export function playWords(situation: Situation): string {
  if (situation.loading) return t('Loading sounds…');
  if (!situation.online && !situation.practising) return t('Offline. Practise still works');
  const doing = whatThePartDoes(situation) || (situation.practising ? t('Practising') : '');
  return doing && [doing, whyItIsUnheard(situation)].filter(Boolean).join(' · ');
}
