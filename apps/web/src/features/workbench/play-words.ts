import type { PartStatus, Speaker } from '@tutti/protocol';
import { counted } from '../../base/words/words.ts';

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
  if (awaiting) return 'Waiting for your teacher';
  if (refused) return status ? 'Not started, so the old music plays on' : 'Not started';
  if (status && beatsToWait > 0) return `Starts in ${counted(Math.ceil(beatsToWait), 'beat')}`;
  if (sounding) return 'Playing';
  const waiting = status?.threads.every((thread) => thread.waiting) ? status.threads[0]?.waiting : undefined;
  if (waiting) return `Waiting for ${waiting.cue}`;
  return status ? 'Playing' : '';
}

function whyItIsUnheard({ practising, muted, speaker, own, volume }: Situation): string {
  if (volume === 0) return 'your volume is at 0';
  if (practising) return 'only you hear this';
  if (muted) return 'muted by the teacher';
  if (speaker === 'off') return 'your sound is off';
  return speaker === 'own' && !own ? 'you hear only your part' : '';
}

/** What the part on screen is doing. Silence always has its reason. */
export function playWords(situation: Situation): string {
  if (situation.loading) return 'Loading sounds…';
  if (!situation.online && !situation.practising) return 'Offline. Practise still works';
  const doing = whatThePartDoes(situation) || (situation.practising ? 'Practising' : '');
  return doing && [doing, whyItIsUnheard(situation)].filter(Boolean).join(' · ');
}
