import { bandParts, heardLevel } from '@tutti/classroom';
import { soundLength } from '@tutti/instruments';
import { Volume2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { useLive } from '../../base/controls/frames.ts';
import { isNote, killTimes } from '../../base/music/music.ts';
import { preferences } from '../../base/state/preferences.ts';
import { useStore } from '../../base/state/store.ts';
import { t } from '../../base/words/translate.ts';
import { useRoom } from '../room/index.ts';
import { playWords } from './play-words.ts';

const REMEDIES = {
  blocked: t('Tap to turn the sound on'),
  stalled: t('The sound is stuck. Tap to mend it'),
  failed: t('The sound did not load. Tap to try again'),
};

/** Notes this close together count as playing throughout. */
const GAP_SECONDS = 1;

export function PlayState(): ReactElement {
  const screen = useRoom();
  const { visit, music, parts, shown, room, editor } = screen;
  const { player, speaker } = visit.listening;
  const { phase } = useStore(player.state);

  const words = useLive(() => {
    const now = music.now();
    const { loading, practising, refusal } = visit.state.get();
    const status = music.status.get().get(shown.id);
    const { recent } = music.history.of(shown.id);
    const last = recent.findLast((event) => isNote(event) || event.kind === 'silence');
    const end = last && isNote(last) ? (killTimes(recent).get(last.node) ?? last.t + soundLength(last)) : undefined;
    return playWords({
      online: visit.connection.status.get().state === 'online',
      practising: practising && !visit.isSolo,
      awaiting: shown.awaiting !== null && !practising,
      muted: heardLevel(shown, parts) === 0,
      loading: loading || (phase === 'loading' && music.status.get().size > 0),
      refused: refusal?.part === shown.id && editor?.problems.get()[0]?.severity === 'error',
      status,
      sounding: !!last && end !== undefined && Math.max(last.t + GAP_SECONDS, end) > now,
      beatsToWait: (((status?.startsAt ?? now) - now) * room.settings.bpm) / 60,
      speaker: speaker.get(),
      own: bandParts(screen).includes(shown.id),
      volume: preferences.get().volume,
    });
  });

  return (
    <div className="play-state" aria-live="polite">
      {phase === 'loading' || phase === 'playing' ? (
        words
      ) : (
        <button className="button attention" onClick={() => player.wake()}>
          <Volume2 /> {REMEDIES[phase]}
        </button>
      )}
    </div>
  );
}
