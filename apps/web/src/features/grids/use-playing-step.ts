import { useLive } from '../../base/controls/frames.ts';
import { useRoom } from '../room/index.ts';

/** Whether the part on screen is playing. */
export function usePlaying(): boolean {
  const { music, shown } = useRoom();
  return useLive(() => music.status.get().has(shown.id));
}

/** The step that a live loop has reached, going by the cues that start its passes. */
export function usePlayingStep(loop: string | undefined, steps: number, stepBeats?: number): number | undefined {
  const { music, shown, text, room } = useRoom();
  return useLive(() => {
    const { threads = [] } = music.status.get().get(shown.id) ?? {};
    const thread = loop && threads.find(({ name, kind }) => kind === 'live_loop' && name === loop);
    if (!thread || !stepBeats) return undefined;
    const now = music.now();
    const pass = music.history
      .of(shown.id)
      .recent.findLast((event) => event.kind === 'cue' && event.thread === thread.id && event.t <= now);
    const ownTempo = /^[ \t]*use_bpm[ (]+(\d+(?:\.\d+)?)/m.exec(text.open.get().text.toJSON())?.[1];
    const bpm = Number(ownTempo && !room.settings.tempoLock ? ownTempo : music.gridAt(now)?.bpm);
    return pass && bpm > 0 ? Math.floor(((now - pass.t) * bpm) / 60 / stepBeats) % steps : undefined;
  });
}
