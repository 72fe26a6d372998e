import type { Parser, PerformanceOptions } from '@tutti/lang';
import { FILE_BUDGET, LAST_BREATH_SECONDS } from '@tutti/instruments';
import { PIECE_LIMITS, type RoomEvent } from '@tutti/protocol';
import type { Measurement, PieceVersion } from '@tutti/protocol/piece-schemas';

/** All that decides how a version sounds. */
export type Playable = Pick<PieceVersion, 'parts' | 'bpm' | 'barLength' | 'tempoLock' | 'syncRule' | 'samples'>;

export const playable = ({ parts, bpm, barLength, tempoLock, syncRule, samples }: Playable): Playable => ({
  parts,
  samples,
  bpm,
  barLength,
  tempoLock,
  syncRule,
});

/** As in a room where all its parts start together, but with a file's budget. A part's id is its place in the list. */
export function performanceOf(parser: Parser, { parts, syncRule, samples, ...settings }: Playable): PerformanceOptions {
  return {
    parser,
    settings,
    syncRule,
    samples,
    parts: parts.map(({ name, text }, index) => ({ id: String(index), name, source: text })),
    budget: FILE_BUDGET,
    roomCues: true,
    codeSetsTempo: false,
  };
}

/** How much of a piece a file holds. */
export interface Extent {
  seconds: number;
  /** The piece goes on, so the file fades out. */
  faded: boolean;
}

/** All of a piece that ends by `cutAt`, with the ring of its last sounds as far as that fits. */
export function extentOf({ length, soundsUntil }: Measurement, cutAt?: number): Extent {
  const limit = Math.min(cutAt ?? (length === null ? PIECE_LIMITS.endlessSeconds : Infinity), PIECE_LIMITS.seconds);
  const whole = soundsUntil === null ? Infinity : Math.max(soundsUntil, length ?? 0) + LAST_BREATH_SECONDS;
  return { seconds: Math.round(1000 * Math.min(whole, limit)) / 1000, faded: whole > limit + LAST_BREATH_SECONDS };
}

/** What is heard, as text to compare, whichever part, thread or line made it. */
export function heardIn(events: RoomEvent[]): string {
  const effects = new Map(events.flatMap((event) => (event.kind === 'fx' ? [[event.node, event.name] as const] : [])));
  return events
    .flatMap((event) => {
      if (!('opts' in event)) return [];
      const into = 'into' in event && event.into !== undefined && effects.get(event.into);
      return JSON.stringify([event.t.toFixed(5), event.kind, event.name, event.opts, into]);
    })
    .sort()
    .join('\n');
}
